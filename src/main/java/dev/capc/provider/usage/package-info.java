/** The one reader of usage, as providers, gateways and SDKs report it. */
@NullMarked
package dev.capc.provider.usage;

import org.jspecify.annotations.NullMarked;
