/** Checks that the tests of every module share. Each module compiles these sources as its own. */
package dev.sluice.testkit;
