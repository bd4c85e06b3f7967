package dev.sluice.http.ingest.internal.upload;

import dev.sluice.http.ingest.internal.receipt.Refusal;
import dev.sluice.http.ingest.internal.record.RecordCutter;
import dev.sluice.http.ingest.internal.request.CompressedFormat;
import dev.sluice.http.ingest.internal.request.ContentCoding;
import dev.sluice.http.ingest.internal.request.Decompressor;
import dev.sluice.http.ingest.internal.request.UploadRequest;
import dev.sluice.http.ingest.internal.request.UploadRequest.Transport;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;
import org.jspecify.annotations.Nullable;

/** An upload's bytes, decompressed only as they are asked for and held to their limit. */
final class Body {
  private final Inflow inflow;
  private final UploadRequest request;
  private ContentCoding coding;
  private @Nullable Decompressor decompressor;
  private @Nullable ByteBuffer decompressed;

  /** What has been taken from the inflow and is not used up. */
  private @Nullable ByteBuf input;

  /** The first bytes, for as long as they could be the signature of a compressed format. */
  private ByteBuf start = Unpooled.EMPTY_BUFFER;

  private boolean begun;
  private long length;
  private long compressedLength;

  Body(Inflow inflow, UploadRequest request) {
    this.inflow = inflow;
    this.request = request;
    this.coding = request.compression();
  }

  /** Whether {@link #step} can get anywhere without more from the network. */
  boolean isReady() {
    return input != null || inflow.isReady();
  }

  /**
   * Does one bounded piece of work: takes in bytes, decompresses some, and feeds the cutter.
   *
   * @throws DataFormatException if compressed data is cut short or corrupt
   */
  void step(RecordCutter cutter) throws DataFormatException {
    if (input == null) {
      receive(cutter);
    }
    if (input != null && decompressor != null) {
      decompress(input, decompressor, cutter);
    } else if (input != null) {
      int count = Math.min(input.readableBytes(), RecordCutter.STEP);
      feed(input.readSlice(count).nioBuffer(), cutter);
      releaseIfUsedUp(input);
    }
  }

  private void receive(RecordCutter cutter) throws DataFormatException {
    ByteBuf next = inflow.poll();
    if (next == null && (begun || !start.isReadable())) {
      end(cutter);
      return;
    }
    input = begun ? next : begin(next);
    if (input != null && decompressor != null) {
      // Empty blocks and skippable frames come to nothing, and could go on for ever.
      compressedLength += input.readableBytes();
      if (compressedLength > request.maxLength()) {
        throw Refusal.tooLarge(request.maxLength());
      }
    }
  }

  /** Returns the bytes so far once their coding is known, which it is at the end of the input. */
  private @Nullable ByteBuf begin(@Nullable ByteBuf next) {
    if (next != null && start.isReadable()) {
      start = Unpooled.wrappedBuffer(start, next);
    } else if (next != null) {
      start = next;
    }
    if (coding == ContentCoding.NONE) {
      ByteBuffer bytes = start.nioBuffer();
      CompressedFormat format = CompressedFormat.of(bytes);
      if (format != null && request.transport() == Transport.SOCKET) {
        throw format.refusal("send it uncompressed");
      } else if (format != null) {
        coding = format.coding();
      } else if (next != null && CompressedFormat.isUndecided(bytes)) {
        return null;
      }
    }
    decompressor = coding.decompressor();
    begun = true;
    ByteBuf first = start;
    start = Unpooled.EMPTY_BUFFER;
    return first;
  }

  private void end(RecordCutter cutter) throws DataFormatException {
    Throwable failure = inflow.failure();
    if (failure != null && (request.transport() == Transport.HTTP || failure instanceof Refusal)) {
      throw Refusal.ofBrokenBody(failure);
    } else if (failure != null) {
      cutter.breakOff(); // Nobody will send the last line again, so it goes to the quarantine.
    } else if (decompressor != null && !decompressor.isComplete()) {
      throw new DataFormatException("it ends too soon");
    } else {
      cutter.endOfInput();
    }
  }

  private void decompress(ByteBuf compressed, Decompressor from, RecordCutter cutter)
      throws DataFormatException {
    if (decompressed == null) {
      decompressed = ByteBuffer.allocate(RecordCutter.STEP);
    }
    ByteBuffer unread = compressed.nioBuffer();
    from.decompress(unread, decompressed.clear());
    compressed.skipBytes(compressed.readableBytes() - unread.remaining());
    if (decompressed.hasRemaining()) { // Otherwise more may come of the input, even if used up.
      releaseIfUsedUp(compressed);
    }
    decompressed.flip();
    CompressedFormat inner = length == 0 ? CompressedFormat.of(decompressed) : null;
    if (inner != null) {
      throw inner.refusal("it was compressed twice, so leave one out");
    }
    feed(decompressed, cutter);
  }

  private void feed(ByteBuffer plain, RecordCutter cutter) {
    int count = (int) Math.min(plain.remaining(), request.maxLength() - length);
    length += count;
    cutter.feed(plain.slice(plain.position(), count));
    if (count < plain.remaining()) {
      throw Refusal.tooLarge(request.maxLength());
    }
  }

  private void releaseIfUsedUp(ByteBuf bytes) {
    if (!bytes.isReadable()) {
      bytes.release();
      input = null;
    }
  }

  Refusal refusalFor(DataFormatException failure) {
    return coding.refusalFor(failure);
  }

  long heldBytes() {
    return decompressor == null ? 0 : coding.stateBytes(length) + RecordCutter.STEP;
  }

  void close() {
    inflow.close();
    start.release();
    if (input != null) {
      input.release();
      input = null;
    }
    if (decompressor != null) {
      decompressor.close();
      decompressor = null;
      decompressed = null;
    }
  }
}
