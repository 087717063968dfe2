<!-- Boot has no property for a war's root, but a bean of this kind can set it on any server. -->
<beans xmlns="http://www.springframework.org/schema/beans" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">
  <bean class="org.springframework.beans.factory.config.PropertyOverrideConfigurer">
    <property name="ignoreInvalidKeys" value="true"/>
    <property name="properties"><props>
      <prop key="tomcatServletWebServerFactory.documentRoot">ROOT</prop>
      <prop key="jettyServletWebServerFactory.documentRoot">ROOT</prop>
      <prop key="JettyServletWebServerFactory.documentRoot">ROOT</prop>
      <prop key="undertowServletWebServerFactory.documentRoot">ROOT</prop>
    </props></property>
  </bean>
</beans>
