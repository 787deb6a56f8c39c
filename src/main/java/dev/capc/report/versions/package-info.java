@NullMarked
package dev.capc.report.versions;

import org.jspecify.annotations.NullMarked;
