@NullMarked
package dev.capc.cli.json;

import org.jspecify.annotations.NullMarked;
