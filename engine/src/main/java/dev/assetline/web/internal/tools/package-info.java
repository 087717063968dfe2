/** The two compilers as processes: unpacking them, and speaking their protocols. */
@NullMarked
package dev.assetline.web.internal.tools;

import org.jspecify.annotations.NullMarked;
