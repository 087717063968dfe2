<!-- Jasper otherwise looks at a page only every four seconds, and a reload comes sooner. -->
<web-app version="3.1" xmlns="http://xmlns.jcp.org/xml/ns/javaee">
  <servlet>
    <servlet-name>jsp</servlet-name>
    <init-param><param-name>modificationTestInterval</param-name><param-value>0</param-value></init-param>
  </servlet>
</web-app>
