@import dev.assetline.site.Assets
<!doctype html>
<html lang="en">
<head>
  <title>First</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="${Assets.current().url("css/app.css")}">
</head>
<body>
  <h1>Waiting</h1>
  $unsafe{Assets.current().tags("js/app.js")}
</body>
</html>
