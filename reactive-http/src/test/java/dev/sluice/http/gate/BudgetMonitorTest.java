package dev.sluice.http.gate;

import static dev.sluice.http.gate.Rig.await;

import java.net.URL;
import java.net.URLClassLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import reactor.netty.http.server.HttpServer;
import reactor.netty.transport.ServerTransport;

class BudgetMonitorTest {
  private static final String PACKAGE = AcceptGate.class.getPackageName() + ".";

  @RegisterExtension final Rig rig = new Rig();

  @Test
  void whatAShutGateNeedsIsLoadedBeforeAnyClientComes() throws Exception {
    var loader = rig.closing(new FreshGateClasses());
    Class<?> type = loader.loadClass(AcceptGate.class.getName());
    Object gate = type.getMethod("create").invoke(null);
    var server =
        (HttpServer)
            type.getMethod("apply", ServerTransport.class)
                .invoke(gate, HttpServer.create().host("127.0.0.1"));

    rig.atEnd(server.bindNow()::disposeNow);

    await(() -> loader.hasLoaded("internal.IdleEviction"));
  }

  /** Loads this package anew, since other tests have used all of it. */
  private static final class FreshGateClasses extends URLClassLoader {
    FreshGateClasses() {
      super(
          new URL[] {AcceptGate.class.getProtectionDomain().getCodeSource().getLocation()},
          AcceptGate.class.getClassLoader());
    }

    boolean hasLoaded(String name) {
      return findLoadedClass(PACKAGE + name) != null;
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      if (!name.startsWith(PACKAGE)) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : findClass(name);
    }
  }
}
