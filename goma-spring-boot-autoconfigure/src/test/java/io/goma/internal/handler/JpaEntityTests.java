package io.goma.internal.handler;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

import javax.sql.DataSource;

import io.goma.GopherArgumentResolver;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.SearchText;
import io.goma.Visitor;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import org.hibernate.SessionFactory;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.Test;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan.Filter;
import org.springframework.context.annotation.FilterType;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.converter.Converter;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.repository.CrudRepository;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseBuilder;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseType;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

import static org.assertj.core.api.Assertions.assertThat;

class JpaEntityTests {

	private static void test(BiConsumer<GopherTester, ApplicationContext> test, String... properties) {
		Applications.with(Database.class, Pages.class, Owners.class).withPropertyValues(properties).run((context) -> {
			context.getBean(Shelves.class).saveAll(List.of(new Shelf(1, "Holes"), new Shelf(2, "Burrows")));
			test.accept(GopherTester.inProcess(context.getBean(GopherServer.class)), context);
		});
	}

	@Test
	void whatAMethodChangesIsSavedUnlessItIsRefused() {
		test((tester, context) -> {
			tester.search("/1/name", "Tunnels").hasOutcome(Outcome.DONE);
			tester.search("/1/name", "Refused").hasOutcome(Outcome.FORBIDDEN);
			tester.search("/1/take/2", "yes").hasOutcome(Outcome.DONE);
			tester.get("/1").hasText("Tunnels [Holes, Burrows]");
			tester.get("/2").hasText("Burrows []");
		});
	}

	@Test
	void soIsAChangeToAnAccountOrToWhatAResolverLoads() {
		test((tester, context) -> {
			tester.withCertificate("2").search("/own/add", "Dens").hasOutcome(Outcome.DONE);
			tester.search("/first/add", "Lairs").hasOutcome(Outcome.DONE);
			tester.get("/2").hasText("Burrows [Burrows, Dens]");
			tester.get("/1").hasText("Holes [Holes, Lairs]");
		});
	}

	@Test
	void theSessionIsClosedHoweverTheRequestEnds() {
		test((tester, context) -> {
			tester.get("/1").hasText("Holes [Holes]");
			tester.get("/3").hasOutcome(Outcome.NOT_FOUND);
			tester.search("/1/name", "Refused").hasOutcome(Outcome.FORBIDDEN);
			tester.get("/1/fail").hasOutcome(Outcome.ERROR);
			Statistics statistics = context.getBean(EntityManagerFactory.class)
				.unwrap(SessionFactory.class)
				.getStatistics();
			assertThat(statistics.getSessionCloseCount()).isPositive().isEqualTo(statistics.getSessionOpenCount());
			assertThat(TransactionSynchronizationManager.getResourceMap()).isEmpty();
		});
	}

	@Test
	void aRequestJoinsTheTransactionOfATest() {
		test((tester, context) -> {
			new TransactionTemplate(context.getBean(JpaTransactionManager.class)).executeWithoutResult((status) -> {
				tester.search("/1/name", "Tunnels");
				tester.get("/1").hasText("Tunnels [Holes]");
				status.setRollbackOnly();
			});
			tester.get("/1").hasText("Holes [Holes]");
		});
	}

	@Test
	void withOpenInViewOffTheEntityIsDetachedAsInAController() {
		test((tester, context) -> {
			tester.search("/1/name", "Tunnels").hasOutcome(Outcome.DONE);
			assertThat(context.getBean(Shelves.class).findById(1L).orElseThrow().name).isEqualTo("Holes");
		}, "spring.jpa.open-in-view=false");
	}

	@Entity(name = "Shelf")
	static class Shelf {

		@Id
		long id;

		String name;

		@ElementCollection
		List<String> books = new ArrayList<>();

		Shelf() {
		}

		Shelf(long id, String name) {
			this.id = id;
			this.name = name;
			this.books.add(name);
		}

	}

	interface Shelves extends CrudRepository<Shelf, Long> {

	}

	static class Pages {

		@GopherResource("/{shelf}")
		String show(Shelf shelf) {
			return shelf.name + " " + shelf.books;
		}

		@GopherResource("/{shelf}/fail")
		String fail(Shelf shelf) {
			throw new IllegalStateException(shelf.name);
		}

		@Transactional
		@GopherResource(value = "/{shelf}/name", method = Method.POST)
		void rename(Shelf shelf, @SearchText String name) {
			shelf.name = name;
			if (name.equals("Refused")) {
				throw new RefusalException(Outcome.FORBIDDEN, "Not that name");
			}
		}

		@Transactional
		@GopherResource(value = "/{shelf}/take/{other}", method = Method.POST)
		void take(Shelf shelf, Shelf other) {
			shelf.books.addAll(other.books);
			other.books.clear();
		}

		@Transactional
		@GopherResource(value = "/own/add", method = Method.POST)
		void addToOwn(Shelf own, @SearchText String book) {
			own.books.add(book);
		}

		@Transactional
		@GopherResource(value = "/first/add", method = Method.POST)
		void addToFirst(Shelf first, @SearchText String book) {
			first.books.add(book);
		}

	}

	record Owners(Shelves shelves) implements Converter<Visitor, Shelf>, GopherArgumentResolver {

		@Override
		public Shelf convert(Visitor visitor) {
			return this.shelves.findById(Long.valueOf(visitor.name())).orElseThrow();
		}

		@Override
		public boolean supportsParameter(MethodParameter parameter) {
			return "first".equals(parameter.getParameterName());
		}

		@Override
		public Object resolveArgument(MethodParameter parameter, GopherRequest request) {
			return this.shelves.findById(1L).orElseThrow();
		}

	}

	@EnableTransactionManagement
	@EnableJpaRepositories(considerNestedRepositories = true,
			includeFilters = @Filter(type = FilterType.ASSIGNABLE_TYPE, classes = Shelves.class))
	static class Database {

		@Bean
		DataSource dataSource() {
			return new EmbeddedDatabaseBuilder().setType(EmbeddedDatabaseType.H2).generateUniqueName(true).build();
		}

		@Bean
		LocalContainerEntityManagerFactoryBean entityManagerFactory(DataSource dataSource) {
			LocalContainerEntityManagerFactoryBean factory = new LocalContainerEntityManagerFactoryBean();
			factory.setDataSource(dataSource);
			factory.setManagedTypes(PersistenceManagedTypes.of(Shelf.class.getName()));
			factory.setJpaVendorAdapter(new HibernateJpaVendorAdapter());
			factory.setJpaPropertyMap(
					Map.of("hibernate.hbm2ddl.auto", "create-only", "hibernate.generate_statistics", "true"));
			return factory;
		}

		@Bean
		JpaTransactionManager transactionManager(EntityManagerFactory factory) {
			return new JpaTransactionManager(factory);
		}

	}

}
