/** Spring Boot's auto-configuration. */
@NullMarked
package dev.assetline.spring.internal;

import org.jspecify.annotations.NullMarked;
