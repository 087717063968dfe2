package dev.assetline.graph.internal.state;

import java.nio.file.Path;
import java.util.function.BiPredicate;
import java.util.function.Supplier;

/**
 * How a pipeline shares its jobs' results with other builds of this user.
 *
 * @param folder holds the results of all who share
 * @param limit the bytes that the folder may take
 * @param base the project's folder. Paths below it are stored relative to it.
 * @param key stands for the code and the settings, wherever the project lies. It is asked for only
 *     when the pipeline's own saved state does not fit.
 * @param jobs says by a job's step and key whether its result may be shared
 */
public record Sharing(
    Path folder, long limit, Path base, Supplier<String> key, BiPredicate<String, Object> jobs) {}
