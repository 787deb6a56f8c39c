/** Where a log's money goes: what each block cost over its life, and the sums of that. */
@NullMarked
package dev.capc.traffic.spend;

import org.jspecify.annotations.NullMarked;
