/**
 * What happens after our goal: packaging, and the commands that run the application, such as {@code
 * spring-boot:run} and {@code jetty:run}.
 */
@NullMarked
package dev.assetline.maven.running;

import org.jspecify.annotations.NullMarked;
