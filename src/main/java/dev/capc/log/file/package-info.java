/** Turns the bytes of a log file into records: lines, JSON documents, tables and YAML, packed or not. */
@NullMarked
package dev.capc.log.file;

import org.jspecify.annotations.NullMarked;
