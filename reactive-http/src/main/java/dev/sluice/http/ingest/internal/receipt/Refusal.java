package dev.sluice.http.ingest.internal.receipt;

import dev.sluice.http.server.BodyRefusedException;
import dev.sluice.json.remedy.Remedy;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Why an upload was turned away or stopped, in words that its sender may read. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;
  private final String reason;
  private final @Nullable Remedy remedy;

  public Refusal(HttpResponseStatus status, String reason) {
    this(status, reason, null);
  }

  private Refusal(HttpResponseStatus status, String reason, @Nullable Remedy remedy) {
    super(reason, null, false, false);
    this.status = status.code();
    this.reason = reason;
    this.remedy = remedy;
  }

  /** The body is at fault, so sending it again would not help. */
  public static Refusal unreadable(String reason) {
    return new Refusal(HttpResponseStatus.UNPROCESSABLE_ENTITY, reason);
  }

  /** The body is at fault, unless it is read in another way. */
  public static Refusal unreadable(String reason, Remedy remedy) {
    return new Refusal(HttpResponseStatus.UNPROCESSABLE_ENTITY, reason, remedy);
  }

  /** The server is at fault, so the sender should try again. */
  public static Refusal unavailable(String reason) {
    return new Refusal(HttpResponseStatus.SERVICE_UNAVAILABLE, reason);
  }

  public static Refusal tooLarge(long limit) {
    return new Refusal(
        HttpResponseStatus.REQUEST_ENTITY_TOO_LARGE,
        "the body is larger than the limit of "
            + limit
            + " bytes, which is the server's --max-body-length; send it in parts");
  }

  /** What to say of an error that ended a body early. */
  public static Refusal ofBrokenBody(Throwable error) {
    if (error instanceof Refusal refusal) {
      return refusal;
    }
    if (error instanceof BodyRefusedException refused) {
      boolean slow = refused.status().equals(HttpResponseStatus.REQUEST_TIMEOUT);
      String setting = slow ? ", which is the server's --min-body-rate" : "";
      return new Refusal(refused.status(), refused.getMessage() + setting);
    }
    return unreadable("the body broke off before its end");
  }

  public int status() {
    return status;
  }

  public String reason() {
    return reason(Remedies::forSender);
  }

  public String reason(Function<Remedy, String> advice) {
    return remedy == null ? reason : Remedies.append(reason, advice.apply(remedy));
  }
}
