@import example.Assets
<!doctype html>
<html lang="en">
<head>
  <title>First</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="${Assets.url("css/app.css")}">
  @if(Assets.watched())<script src="/assets-live.js"></script>@endif
</head>
<body>
  <h1>Waiting</h1>
  <script src="${Assets.url("js/app.js")}"></script>
</body>
</html>
