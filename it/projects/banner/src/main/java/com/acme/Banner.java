package com.acme;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Edit;
import dev.assetline.graph.Context;
import dev.assetline.graph.Transform;
import java.util.List;

// begin example
public class Banner implements Transform {
  private String text = ""; // Maven sets it from <text>.

  @Override
  public Asset apply(Asset asset, Context context) {
    if (!asset.extension().equals("scss")) {
      return asset;
    }
    return asset.withEdits(List.of(new Edit(0, 0, "/*! " + text + " */")));
  }
}
// end example
