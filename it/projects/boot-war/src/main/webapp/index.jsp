<%@ page contentType="text/html;charset=UTF-8" %>
<!doctype html>
<html lang="en">
<head>
  <title>First</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="${pageContext.request.contextPath}/css/app.scss">
</head>
<body>
  <h1>Waiting</h1>
  <img src="own.svg" alt="">
  <script src="${pageContext.request.contextPath}/js/app.ts"></script>
</body>
</html>
