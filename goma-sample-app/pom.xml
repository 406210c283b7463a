<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
		xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
	<modelVersion>4.0.0</modelVersion>

	<parent>
		<groupId>io.goma</groupId>
		<artifactId>goma-parent</artifactId>
		<version>0.3.0</version>
	</parent>

	<artifactId>goma-sample-app</artifactId>
	<description>The goma command with its Debian package, and a demonstration gopherhole</description>

	<dependencies>
		<dependency>
			<groupId>io.goma</groupId>
			<artifactId>goma-spring-boot-starter</artifactId>
			<version>${project.version}</version>
		</dependency>
		<dependency>
			<groupId>info.picocli</groupId>
			<artifactId>picocli</artifactId>
			<version>${picocli.version}</version>
		</dependency>
		<dependency>
			<groupId>org.springframework.boot</groupId>
			<artifactId>spring-boot-starter-jdbc</artifactId>
		</dependency>
		<dependency>
			<groupId>org.springframework.boot</groupId>
			<artifactId>spring-boot-starter-validation</artifactId>
		</dependency>
		<dependency>
			<groupId>org.springframework.data</groupId>
			<artifactId>spring-data-commons</artifactId>
		</dependency>
		<dependency>
			<groupId>org.springframework.security</groupId>
			<artifactId>spring-security-config</artifactId>
		</dependency>
		<dependency>
			<groupId>org.commonmark</groupId>
			<artifactId>commonmark</artifactId>
			<version>${commonmark.version}</version>
			<scope>runtime</scope>
		</dependency>
		<dependency>
			<groupId>org.commonmark</groupId>
			<artifactId>commonmark-ext-gfm-tables</artifactId>
			<version>${commonmark.version}</version>
			<scope>runtime</scope>
		</dependency>
		<dependency>
			<groupId>org.commonmark</groupId>
			<artifactId>commonmark-ext-footnotes</artifactId>
			<version>${commonmark.version}</version>
			<scope>runtime</scope>
		</dependency>
		<dependency>
			<groupId>org.jsoup</groupId>
			<artifactId>jsoup</artifactId>
			<version>${jsoup.version}</version>
			<scope>runtime</scope>
		</dependency>
		<dependency>
			<groupId>org.tomlj</groupId>
			<artifactId>tomlj</artifactId>
			<version>${tomlj.version}</version>
			<scope>runtime</scope>
		</dependency>
		<dependency>
			<groupId>org.apache.lucene</groupId>
			<artifactId>lucene-core</artifactId>
			<version>${lucene.version}</version>
			<scope>runtime</scope>
		</dependency>
		<dependency>
			<groupId>io.netty</groupId>
			<artifactId>netty-tcnative-boringssl-static</artifactId>
			<scope>runtime</scope>
		</dependency>
		<dependency>
			<groupId>org.postgresql</groupId>
			<artifactId>postgresql</artifactId>
			<scope>runtime</scope>
		</dependency>
		<dependency>
			<groupId>tools.jackson.core</groupId>
			<artifactId>jackson-databind</artifactId>
		</dependency>
		<dependency>
			<groupId>com.h2database</groupId>
			<artifactId>h2</artifactId>
			<scope>runtime</scope>
		</dependency>
		<dependency>
			<groupId>org.springframework.boot</groupId>
			<artifactId>spring-boot-starter-test</artifactId>
			<scope>test</scope>
		</dependency>
	</dependencies>

	<build>
		<finalName>goma-sample-app</finalName>
		<plugins>
			<plugin>
				<artifactId>maven-jar-plugin</artifactId>
				<configuration>
					<!-- Otherwise a second build would shade the jar that Spring Boot has repackaged. -->
					<forceCreation>true</forceCreation>
					<excludes>
						<exclude>io/goma/keeper/packaging/**</exclude>
					</excludes>
					<archive>
						<manifestEntries>
							<!-- Netty loads native libraries, of which Java 25 otherwise warns. -->
							<Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
						</manifestEntries>
					</archive>
				</configuration>
			</plugin>
			<!-- goma.jar is flat, since the JVM can archive no class of a jar inside a jar. -->
			<plugin>
				<artifactId>maven-shade-plugin</artifactId>
				<executions>
					<execution>
						<configuration>
							<outputFile>${project.build.directory}/goma.jar</outputFile>
							<createDependencyReducedPom>false</createDependencyReducedPom>
							<artifactSet>
								<excludes>
									<!-- The demonstration's. -->
									<exclude>com.fasterxml*:*</exclude>
									<exclude>com.h2database:*</exclude>
									<exclude>com.zaxxer:*</exclude>
									<exclude>jakarta.validation:*</exclude>
									<exclude>org.apache.tomcat.embed:*</exclude>
									<exclude>org.hibernate.validator:*</exclude>
									<exclude>org.jboss.logging:*</exclude>
									<exclude>org.postgresql:*</exclude>
									<exclude>org.springframework:spring-jdbc</exclude>
									<exclude>org.springframework:spring-tx</exclude>
									<exclude>org.springframework.boot:*-jdbc</exclude>
									<exclude>org.springframework.boot:*-persistence</exclude>
									<exclude>org.springframework.boot:*-sql</exclude>
									<exclude>org.springframework.boot:*-transaction</exclude>
									<exclude>org.springframework.boot:*-validation</exclude>
									<exclude>org.springframework.data:*</exclude>
									<exclude>org.springframework.security:*</exclude>
									<exclude>tools.jackson.core:*</exclude>
									<!-- The compiler's. -->
									<exclude>com.google.errorprone:*</exclude>
									<exclude>org.checkerframework:*</exclude>
								</excludes>
							</artifactSet>
							<filters>
								<filter>
									<artifact>io.goma:goma-sample-app</artifact>
									<includes>
										<include>io/goma/keeper/**</include>
									</includes>
								</filter>
								<filter>
									<artifact>*:*</artifact>
									<excludes>
										<exclude>io/goma/test/**</exclude>
										<exclude>**/module-info.class</exclude>
										<exclude>META-INF/**/MANIFEST.MF</exclude>
										<exclude>META-INF/*configuration-metadata.json</exclude>
										<exclude>META-INF/maven/**</exclude>
										<exclude>META-INF/native-image/**</exclude>
										<exclude>META-INF/spring/aot.factories</exclude>
										<exclude>META-INF/*.SF</exclude>
										<exclude>META-INF/*.DSA</exclude>
										<exclude>META-INF/*.RSA</exclude>
									</excludes>
								</filter>
							</filters>
							<transformers combine.self="override">
								<transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
									<mainClass>io.goma.keeper.Goma</mainClass>
									<manifestEntries>
										<Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
										<Implementation-Version>${project.version}</Implementation-Version>
										<Multi-Release>true</Multi-Release>
									</manifestEntries>
								</transformer>
								<transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
								<transformer implementation="org.springframework.boot.maven.PropertiesMergingResourceTransformer">
									<resource>META-INF/spring.factories</resource>
								</transformer>
								<transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
									<resource>META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports</resource>
								</transformer>
								<transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
									<resource>META-INF/spring-autoconfigure-metadata.properties</resource>
								</transformer>
								<transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
									<resource>META-INF/io.netty.versions.properties</resource>
								</transformer>
								<transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
									<resource>META-INF/LICENSE</resource>
								</transformer>
								<transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
									<resource>META-INF/LICENSE.txt</resource>
								</transformer>
								<transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
									<resource>META-INF/NOTICE</resource>
								</transformer>
								<transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
									<resource>META-INF/NOTICE.txt</resource>
								</transformer>
							</transformers>
						</configuration>
					</execution>
				</executions>
			</plugin>
			<plugin>
				<groupId>org.springframework.boot</groupId>
				<artifactId>spring-boot-maven-plugin</artifactId>
				<configuration>
					<mainClass>io.goma.sample.SampleApplication</mainClass>
					<excludeGroupIds>info.picocli</excludeGroupIds>
				</configuration>
				<executions>
					<execution>
						<id>process-aot</id>
						<goals>
							<goal>process-aot</goal>
						</goals>
						<configuration>
							<arguments>--spring.main.log-startup-info=false</arguments>
						</configuration>
					</execution>
				</executions>
			</plugin>
			<plugin>
				<artifactId>maven-failsafe-plugin</artifactId>
			</plugin>
		</plugins>
	</build>
</project>
