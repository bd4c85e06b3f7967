package dev.sluice.http.ingest.internal.request;

import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdException;
import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;

/** Any number of zstd frames (RFC 8878). It needs zstd-jni, which is optional. */
final class ZstdDecompressor implements Decompressor {
  /** RFC 9659 sets 8 MiB for HTTP. */
  static final int WINDOW_LOG = 23;

  private final ZstdDecompressCtx context = new ZstdDecompressCtx().setLongMax(WINDOW_LOG);
  private boolean betweenFrames = true;

  @Override
  public void decompress(ByteBuffer input, ByteBuffer output) throws DataFormatException {
    try {
      while (output.hasRemaining() && (input.hasRemaining() || !betweenFrames)) {
        betweenFrames = context.decompressByteBufferStream(output, input);
        if (!input.hasRemaining()) {
          return;
        }
      }
    } catch (ZstdException e) {
      throw new DataFormatException(e.getMessage());
    }
  }

  @Override
  public boolean isComplete() {
    return betweenFrames;
  }

  @Override
  public void close() {
    context.close();
  }
}
