package dev.sluice.json;

import dev.sluice.testkit.SurfaceVerification;

class SurfaceTest extends SurfaceVerification {}
