module example.http {
  requires dev.sluice.http;
  requires java.net.http;
  requires org.reactivestreams;
  requires reactor.core;
  requires reactor.netty.core;
  requires reactor.netty.http;
}
