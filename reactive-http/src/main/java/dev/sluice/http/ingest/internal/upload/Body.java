package dev.sluice.http.ingest.internal.upload;

import dev.sluice.http.ingest.internal.receipt.Refusal;
import dev.sluice.http.ingest.internal.record.RecordCutter;
import dev.sluice.http.ingest.internal.request.ContentCoding;
import dev.sluice.http.ingest.internal.request.UploadRequest;
import io.netty.buffer.ByteBuf;
import io.netty.handler.codec.compression.DecompressionException;
import io.netty.handler.codec.compression.Decompressor;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** An upload's bytes, decompressed only as they are asked for and held to their limit. */
public final class Body {
  private final Inflow inflow;
  private final ContentCoding compression;
  private final long maxLength;
  private @Nullable Decompressor decompressor;

  /** Plain bytes that the cutter has not had yet. */
  private @Nullable ByteBuf plain;

  private long length;
  private long compressedLength;

  public Body(Inflow inflow, UploadRequest request) {
    this.inflow = inflow;
    this.compression = request.compression();
    this.maxLength = request.maxLength();
  }

  /** Whether {@link #step} can get anywhere without more from the network. */
  public boolean isReady() {
    return plain != null || inflow.isReady() || hasOutput();
  }

  /**
   * Does one bounded piece of work: takes in bytes, decompresses some, or feeds the cutter.
   *
   * @throws DecompressionException if compressed data is cut short or corrupt
   */
  public void step(RecordCutter cutter) {
    if (plain == null) {
      fetch(cutter);
    }
    ByteBuf bytes = plain;
    if (bytes == null) {
      return;
    }
    if (length == maxLength && bytes.isReadable()) {
      throw Refusal.tooLarge(maxLength);
    }
    int count =
        (int) Math.min(Math.min(bytes.readableBytes(), RecordCutter.STEP), maxLength - length);
    ByteBuffer part = bytes.nioBuffer(bytes.readerIndex(), count);
    bytes.skipBytes(count);
    length += count;
    cutter.feed(part);
    if (!bytes.isReadable()) {
      releasePlain();
    }
  }

  private void fetch(RecordCutter cutter) {
    if (decompressor != null && hasOutput()) {
      plain = decompressor.takeOutput();
      return;
    }
    ByteBuf next = inflow.poll();
    if (next == null) {
      if (decompressor != null && decompressor.status() == Decompressor.Status.NEED_INPUT) {
        decompressor.endOfInput();
      }
      cutter.endOfInput();
    } else if (compression == ContentCoding.NONE) {
      plain = next;
    } else {
      decompress(next);
    }
  }

  private void decompress(ByteBuf compressed) {
    // Empty blocks and skippable frames come to nothing, and could go on for ever.
    if (compressedLength + compressed.readableBytes() > maxLength) {
      compressed.release();
      throw Refusal.tooLarge(maxLength);
    }
    if (decompressor == null) {
      decompressor = compression.decompressor(inflow.channel().alloc());
    }
    if (decompressor == null || decompressor.status() == Decompressor.Status.COMPLETE) {
      compressed.release();
      throw new DecompressionException("more bytes follow its end");
    }
    if (compression == ContentCoding.DEFLATE && compressed.readableBytes() > 1) {
      // Netty drops what follows the end in the same buffer. Fed apart, the last byte shows it.
      inflow.putBack(compressed.retainedSlice(compressed.writerIndex() - 1, 1));
      compressed.writerIndex(compressed.writerIndex() - 1);
    }
    compressedLength += compressed.readableBytes();
    decompressor.addInput(compressed);
  }

  private boolean hasOutput() {
    return decompressor != null && decompressor.status() == Decompressor.Status.NEED_OUTPUT;
  }

  public long heldBytes() {
    return decompressor == null ? 0 : compression.stateBytes(length);
  }

  public void close() {
    inflow.close();
    releasePlain();
    if (decompressor != null) {
      decompressor.close();
      decompressor = null;
    }
  }

  private void releasePlain() {
    if (plain != null) {
      plain.release();
      plain = null;
    }
  }
}
