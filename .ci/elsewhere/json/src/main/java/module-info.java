module example.json {
  requires dev.sluice.json;
  requires org.reactivestreams;
  requires reactor.core;
}
