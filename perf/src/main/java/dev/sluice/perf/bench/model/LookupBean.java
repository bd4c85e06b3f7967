package dev.sluice.perf.bench.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A whole line of Zeek's DNS log. */
public class LookupBean {
  @Nullable String path;
  @Nullable String written;
  @Nullable String ts;
  @Nullable String uid;
  @Nullable String client;
  int clientPort;
  @Nullable String server;
  int serverPort;
  @Nullable String proto;
  int transaction;
  double rtt;
  @Nullable String query;
  int qclass;
  @Nullable String qclassName;
  int qtype;
  @Nullable String qtypeName;
  int rcode;
  @Nullable String rcodeName;
  boolean authoritative;
  boolean truncated;
  boolean recursionDesired;
  boolean recursionAvailable;
  int reserved;
  @Nullable List<String> answers;
  @Nullable List<Double> lifetimes;
  boolean rejected;

  @JsonProperty("_path")
  public void setPath(String path) {
    this.path = path;
  }

  @JsonProperty("_write_ts")
  public void setWritten(String written) {
    this.written = written;
  }

  public void setTs(String ts) {
    this.ts = ts;
  }

  public void setUid(String uid) {
    this.uid = uid;
  }

  @JsonProperty("id.orig_h")
  public void setClient(String client) {
    this.client = client;
  }

  @JsonProperty("id.orig_p")
  public void setClientPort(int clientPort) {
    this.clientPort = clientPort;
  }

  @JsonProperty("id.resp_h")
  public void setServer(String server) {
    this.server = server;
  }

  @JsonProperty("id.resp_p")
  public void setServerPort(int serverPort) {
    this.serverPort = serverPort;
  }

  public void setProto(String proto) {
    this.proto = proto;
  }

  @JsonProperty("trans_id")
  public void setTransaction(int transaction) {
    this.transaction = transaction;
  }

  public void setRtt(double rtt) {
    this.rtt = rtt;
  }

  public void setQuery(String query) {
    this.query = query;
  }

  public void setQclass(int qclass) {
    this.qclass = qclass;
  }

  @JsonProperty("qclass_name")
  public void setQclassName(String qclassName) {
    this.qclassName = qclassName;
  }

  public void setQtype(int qtype) {
    this.qtype = qtype;
  }

  @JsonProperty("qtype_name")
  public void setQtypeName(String qtypeName) {
    this.qtypeName = qtypeName;
  }

  public void setRcode(int rcode) {
    this.rcode = rcode;
  }

  @JsonProperty("rcode_name")
  public void setRcodeName(String rcodeName) {
    this.rcodeName = rcodeName;
  }

  @JsonProperty("AA")
  public void setAuthoritative(boolean authoritative) {
    this.authoritative = authoritative;
  }

  @JsonProperty("TC")
  public void setTruncated(boolean truncated) {
    this.truncated = truncated;
  }

  @JsonProperty("RD")
  public void setRecursionDesired(boolean recursionDesired) {
    this.recursionDesired = recursionDesired;
  }

  @JsonProperty("RA")
  public void setRecursionAvailable(boolean recursionAvailable) {
    this.recursionAvailable = recursionAvailable;
  }

  @JsonProperty("Z")
  public void setReserved(int reserved) {
    this.reserved = reserved;
  }

  public void setAnswers(List<String> answers) {
    this.answers = answers;
  }

  @JsonProperty("TTLs")
  public void setLifetimes(List<Double> lifetimes) {
    this.lifetimes = lifetimes;
  }

  public void setRejected(boolean rejected) {
    this.rejected = rejected;
  }
}
