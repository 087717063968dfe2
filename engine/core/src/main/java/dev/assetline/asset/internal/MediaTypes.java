package dev.assetline.asset.internal;

import dev.assetline.internal.AssetPaths;

/** Media types by extension. The JDK's table varies with the version and lacks most web types. */
public final class MediaTypes {
  private MediaTypes() {}

  public static String of(String path) {
    String type = AssetPaths.type(path);
    return switch (type) {
      case "html", "htm" -> "text/html";
      case "css", "csv", "vtt" -> "text/" + type;
      case "js", "mjs", "cjs", "jsx" -> "text/javascript";
      case "ts", "tsx", "mts", "cts" -> "text/x-typescript";
      case "scss", "sass", "less" -> "text/x-" + type;
      case "txt" -> "text/plain";
      case "md", "markdown" -> "text/markdown";
      case "ics" -> "text/calendar";
      case "json", "map" -> "application/json";
      case "webmanifest" -> "application/manifest+json";
      case "xml", "pdf", "wasm", "zip", "yaml" -> "application/" + type;
      case "xhtml", "rss", "atom" -> "application/" + type + "+xml";
      case "gz" -> "application/gzip";
      case "png", "gif", "webp", "avif", "apng", "bmp", "jpeg", "jxl", "tiff" -> "image/" + type;
      case "jpg" -> "image/jpeg";
      case "svg" -> "image/svg+xml";
      case "ico" -> "image/x-icon";
      case "woff", "woff2", "ttf", "otf" -> "font/" + type;
      case "eot" -> "application/vnd.ms-fontobject";
      case "mp4", "webm" -> "video/" + type;
      case "ogv" -> "video/ogg";
      case "mov" -> "video/quicktime";
      case "mp3" -> "audio/mpeg";
      case "m4a" -> "audio/mp4";
      case "ogg", "opus" -> "audio/ogg";
      case "wav", "flac", "aac" -> "audio/" + type;
      default -> "application/octet-stream";
    };
  }
}
