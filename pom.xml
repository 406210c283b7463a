<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
		xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
	<modelVersion>4.0.0</modelVersion>

	<parent>
		<groupId>org.springframework.boot</groupId>
		<artifactId>spring-boot-starter-parent</artifactId>
		<version>4.2.0</version>
		<relativePath/>
	</parent>

	<groupId>io.goma</groupId>
	<artifactId>goma-parent</artifactId>
	<version>0.4.0</version>
	<packaging>pom</packaging>
	<name>goma</name>
	<description>Serves the Gopher protocol from Spring Boot the way Webmachine serves HTTP</description>
	<inceptionYear>2026</inceptionYear>

	<!-- These are empty so that the project does not inherit Spring Boot's. -->
	<url/>
	<developers>
		<developer/>
	</developers>
	<scm>
		<connection/>
		<developerConnection/>
		<tag/>
		<url/>
	</scm>

	<licenses>
		<license>
			<name>Apache-2.0</name>
			<url>https://www.apache.org/licenses/LICENSE-2.0</url>
			<distribution>repo</distribution>
		</license>
	</licenses>

	<modules>
		<module>goma-spring-boot-autoconfigure</module>
		<module>goma-spring-boot-starter</module>
		<module>goma-sample-app</module>
	</modules>

	<properties>
		<java.version>17</java.version>
		<project.build.outputTimestamp>2026-12-30T00:00:00Z</project.build.outputTimestamp>
		<archunit.version>1.5.1</archunit.version>
		<commonmark.version>0.33.0</commonmark.version>
		<error-prone.version>2.42.0</error-prone.version>
		<exec-plugin.version>3.6.4</exec-plugin.version>
		<jazzer.version>0.30.0</jazzer.version>
		<jdeb.version>1.15</jdeb.version>
		<jqwik.version>1.9.3</jqwik.version>
		<jsoup.version>1.24.1</jsoup.version>
		<!-- The last that runs on Java 17. -->
		<lucene.version>9.12.3</lucene.version>
		<nullaway.version>0.14.4</nullaway.version>
		<picocli.version>4.7.7</picocli.version>
		<spring-javaformat.version>0.0.48</spring-javaformat.version>
		<tomlj.version>2.2.0</tomlj.version>
		<null-check>-Xep:NullAway:ERROR -XepOpt:NullAway:OnlyNullMarked=true</null-check>
		<excludedGroups>heavy</excludedGroups>
		<test.forks>2</test.forks>
		<!-- Tests are too short to earn back the time of the optimizing compiler. -->
		<argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmx2g</argLine>
		<maven.test.redirectTestOutputToFile>true</maven.test.redirectTestOutputToFile>
	</properties>

	<dependencies>
		<dependency>
			<groupId>org.jspecify</groupId>
			<artifactId>jspecify</artifactId>
		</dependency>
	</dependencies>

	<build>
		<pluginManagement>
			<plugins>
				<plugin>
					<artifactId>maven-failsafe-plugin</artifactId>
					<configuration>
						<forkCount>${test.forks}</forkCount>
					</configuration>
					<!-- The tests leave the transport on auto, so NIO gets a JVM where it is the best. -->
					<executions>
						<execution>
							<id>nio</id>
							<goals>
								<goal>integration-test</goal>
							</goals>
							<configuration>
								<includes>
									<include>**/*Tests.java</include>
									<include>**/*IT.java</include>
								</includes>
								<groups>transport</groups>
								<reportNameSuffix>nio</reportNameSuffix>
								<systemPropertyVariables>
									<goma.transport>nio</goma.transport>
									<reactor.netty.native>false</reactor.netty.native>
								</systemPropertyVariables>
							</configuration>
						</execution>
					</executions>
				</plugin>
			</plugins>
		</pluginManagement>
		<plugins>
			<plugin>
				<groupId>io.spring.javaformat</groupId>
				<artifactId>spring-javaformat-maven-plugin</artifactId>
				<version>${spring-javaformat.version}</version>
				<executions>
					<execution>
						<phase>validate</phase>
						<goals>
							<goal>validate</goal>
						</goals>
					</execution>
				</executions>
			</plugin>
			<plugin>
				<artifactId>maven-compiler-plugin</artifactId>
				<configuration>
					<failOnWarning>true</failOnWarning>
					<compilerArgs>
						<arg>-Xlint:all,-processing,-classfile,-serial,-path</arg>
						<arg>-XDcompilePolicy=simple</arg>
						<arg>--should-stop=ifError=FLOW</arg>
					</compilerArgs>
					<annotationProcessorPaths>
						<path>
							<groupId>com.google.errorprone</groupId>
							<artifactId>error_prone_core</artifactId>
							<version>${error-prone.version}</version>
						</path>
						<path>
							<groupId>com.uber.nullaway</groupId>
							<artifactId>nullaway</artifactId>
							<version>${nullaway.version}</version>
						</path>
						<path>
							<groupId>org.springframework.boot</groupId>
							<artifactId>spring-boot-configuration-processor</artifactId>
						</path>
					</annotationProcessorPaths>
				</configuration>
				<executions>
					<execution>
						<id>default-compile</id>
						<configuration>
							<compilerArgs combine.children="append">
								<!-- Error Prone does not know Javadoc's tag "hidden". The release profile checks the tags. -->
								<arg>-Xplugin:ErrorProne -Xep:InvalidBlockTag:OFF ${null-check}</arg>
							</compilerArgs>
						</configuration>
					</execution>
					<execution>
						<id>default-testCompile</id>
						<configuration>
							<compilerArgs combine.children="append">
								<arg>-Xplugin:ErrorProne -Xep:NullAway:OFF -XepOpt:NullAway:OnlyNullMarked=true</arg>
							</compilerArgs>
						</configuration>
					</execution>
				</executions>
			</plugin>
			<plugin>
				<artifactId>maven-surefire-plugin</artifactId>
				<configuration>
					<forkCount>${test.forks}</forkCount>
					<systemPropertyVariables>
						<io.netty.leakDetection.level>paranoid</io.netty.leakDetection.level>
					</systemPropertyVariables>
				</configuration>
			</plugin>
		</plugins>
	</build>

	<profiles>
		<!-- Adds the tests that take minutes: hostile clients, huge files, HAProxy under load. -->
		<profile>
			<id>heavy</id>
			<properties>
				<excludedGroups/>
			</properties>
		</profile>
	</profiles>
</project>
