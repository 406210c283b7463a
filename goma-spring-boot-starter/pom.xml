<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
		xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
	<modelVersion>4.0.0</modelVersion>

	<parent>
		<groupId>io.goma</groupId>
		<artifactId>goma-parent</artifactId>
		<version>0.4.0</version>
	</parent>

	<artifactId>goma-spring-boot-starter</artifactId>
	<name>goma starter</name>
	<description>Starter for serving Gopher with goma</description>

	<dependencies>
		<dependency>
			<groupId>io.goma</groupId>
			<artifactId>goma-spring-boot-autoconfigure</artifactId>
			<version>${project.version}</version>
		</dependency>
		<dependency>
			<groupId>org.springframework.boot</groupId>
			<artifactId>spring-boot-starter</artifactId>
		</dependency>
	</dependencies>
</project>
