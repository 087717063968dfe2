package dev.assetline.web.internal.lockfile;

import java.util.Map;

/**
 * What a lock file says for one package.json.
 *
 * @param direct the packages that it asks for
 * @param onTop more that the package manager would put at the top of node_modules
 * @param shared whether a package exists once however many need it, as with pnpm
 */
record LockGraph(
    Map<String, LockedPackage> direct, Map<String, LockedPackage> onTop, boolean shared) {}
