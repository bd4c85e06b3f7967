package dev.sluice.http;

import dev.sluice.testkit.SurfaceVerification;

class SurfaceTest extends SurfaceVerification {}
