package org.fairpoints;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A synthetic shop whose program has any of the rules that real ones have, written without the product's model code. */
public final class PlantedProgram {
    public double perVisit = 1;
    public double perSpend;
    public DayOfWeek doubleDay;

    /** More days that earn extra, by how many times. */
    public Predicate<LocalDate> bonusDays = date -> false;

    public int bonusMultiplier = 2;

    /** The chance of a further purchase on the same day, which earns like any other. */
    public double buysAgain;

    /** The chance that a customer with a full card does not use it yet. */
    public double putsOff;

    /** The log leaves out the days before this one. */
    public int logFrom;

    public int threshold = 10;
    public int[] menu = {1};
    public int welcome;
    public int idleExpiry;
    public int ageExpiry;
    public double unredeemed;
    public boolean carryOver = true;
    /** own, purchase or last: on which visit a reward is taken. */
    public String redemption = "own";

    public double price = 10;
    public double rewardValue = 4;
    public double basketSpread = 0.4;
    /** How much customers' mean baskets differ. */
    public double customerSpread;

    public double strength = 1;
    public double meanRate = 0.08;
    public double leaveDaily = 1.0 / 365;
    public double leaveFirst = 0.2;
    public double newcomersDaily = 2.5;

    public final List<Visit> visits = new ArrayList<>();
    public final List<Visit> expiries = new ArrayList<>();
    private final List<Customer> customers = new ArrayList<>();
    private final Random random;
    private int today;

    /** {@code marked} is the part of {@code spent} that was held on the day of {@link #markPoints}. */
    public record Visit(
            int day,
            int customer,
            boolean first,
            double basket,
            int earned,
            int spent,
            int balance,
            int goal,
            double marked) {
        public String start() {
            return PlantedShop.FIRST_DATE.plusDays(day) + ",C" + customer;
        }

        public boolean reward() {
            return spent > 0;
        }
    }

    private static final class Customer {
        double rate;
        double basket;
        int goal;
        int lastVisit = -1;
        int marked;
        boolean gone;
        /** Each is a day and the points left of it. */
        final Deque<int[]> lots = new ArrayDeque<>();

        int balance() {
            return lots.stream().mapToInt(lot -> lot[1]).sum();
        }

        /** Returns how many of them were marked. */
        int take(int points) {
            for (int due = points; due > 0; ) {
                int part = Math.min(due, lots.getFirst()[1]);
                due -= part;
                lots.getFirst()[1] -= part;
                lots.removeIf(lot -> lot[1] == 0);
            }
            int old = Math.min(marked, points);
            marked -= old;
            return old;
        }
    }

    public PlantedProgram(long seed, Consumer<PlantedProgram> rules) {
        this.random = new Random(seed * 0x9E3779B97F4A7C15L);
        rules.accept(this);
    }

    /** A point for each unit of money, and a reward at 100. */
    public static PlantedProgram points(long seed, Consumer<PlantedProgram> rules) {
        return new PlantedProgram(seed, shop -> {
            shop.perVisit = 0;
            shop.perSpend = 1;
            shop.threshold = 100;
            rules.accept(shop);
        });
    }

    private double around1(double spread) {
        return Math.exp(spread * random.nextGaussian() - spread * spread / 2);
    }

    public PlantedProgram trade(int days) {
        for (int end = today + days; today < end; today++) {
            while (customers.size() < newcomersDaily * (today + 1)) {
                Customer customer = new Customer();
                customer.rate = -meanRate / 2 * Math.log(random.nextDouble() * random.nextDouble());
                customer.basket = rewardValue + (price - rewardValue) * around1(customerSpread);
                customer.goal = menu[random.nextInt(menu.length)];
                customers.add(customer);
            }
            for (int id = 0; id < customers.size(); id++) {
                live(id, customers.get(id));
            }
        }
        return this;
    }

    private void live(int id, Customer customer) {
        int expired = idleExpiry > 0 && customer.lastVisit == today - idleExpiry - 1
                ? customer.balance()
                : ageExpiry == 0
                        ? 0
                        : customer.lots.stream()
                                .filter(lot -> today - lot[0] > ageExpiry)
                                .mapToInt(lot -> lot[1])
                                .sum();
        if (expired > 0) {
            customer.take(expired);
            expiries.add(new Visit(today, id, false, 0, -expired, 0, customer.balance(), 0, 0));
        }
        boolean first = customer.lastVisit < 0;
        customer.gone |= !first && random.nextDouble() < leaveDaily;
        if (customer.gone) {
            return;
        }
        double toGo = Math.max(0, threshold * customer.goal - customer.balance()) / (perVisit + perSpend * price);
        if (first || random.nextDouble() < 1 - Math.exp(-customer.rate * (1 + strength * Math.exp(-0.3 * toGo)))) {
            visit(id, customer, first);
            if (buysAgain > 0 && random.nextDouble() < buysAgain) {
                visit(id, customer, false);
            }
            customer.lastVisit = today;
            customer.gone = first && random.nextDouble() < leaveFirst;
        }
    }

    private void visit(int id, Customer customer, boolean first) {
        double basket =
                Math.round(100 * (rewardValue + (customer.basket - rewardValue) * around1(basketSpread))) / 100.0;
        LocalDate date = PlantedShop.FIRST_DATE.plusDays(today);
        int bonus = date.getDayOfWeek() == doubleDay ? 2 : bonusDays.test(date) ? bonusMultiplier : 1;
        int earned = bonus * (int) Math.floor(perVisit + perSpend * basket + 1e-9);
        int cost = threshold * customer.goal;
        boolean last = redemption.equals("last");
        boolean full =
                customer.balance() + (last ? earned : 0) >= cost && (putsOff == 0 || random.nextDouble() >= putsOff);
        boolean reward = full && random.nextDouble() >= unredeemed;
        earned = (reward && redemption.equals("own") ? 0 : earned) + (first ? welcome : 0);
        int taken = !full ? 0 : carryOver ? cost : customer.balance() + (last ? earned : 0);
        if (earned > 0) {
            customer.lots.add(new int[] {today, earned});
        }
        int marked = customer.take(taken);
        visits.add(new Visit(
                today,
                id,
                first,
                basket,
                earned,
                reward ? taken : 0,
                customer.balance(),
                customer.goal,
                reward ? marked : 0));
    }

    public DoubleStream rates() {
        return customers.stream().mapToDouble(customer -> customer.rate);
    }

    /** Marks the points held today, and returns how many there are. */
    public int markPoints() {
        customers.forEach(customer -> customer.marked = customer.balance());
        return customers.stream().mapToInt(Customer::balance).sum();
    }

    public double paid(Visit visit) {
        return visit.basket() - (visit.reward() ? rewardValue : 0);
    }

    public static String money(double amount) {
        return BigDecimal.valueOf(Math.round(100 * amount), 2).toString();
    }

    /** Each visit's rows follow its date and customer. An expiry's row is null where the log has none. */
    public String csv(String header, Function<Visit, List<String>> rows, Function<Visit, String> expiry) {
        return Stream.concat(
                        visits.stream()
                                .filter(visit -> visit.day() >= logFrom)
                                .flatMap(visit -> rows.apply(visit).stream().map(row -> visit.start() + "," + row)),
                        expiries.stream()
                                .filter(row -> expiry != null && row.day() >= logFrom)
                                .map(row -> row.start() + "," + expiry.apply(row)))
                .collect(Collectors.joining("\n", "date,customer_id," + header + "\n", "\n"));
    }

    /** Sales with the points that each earned and spent. */
    public String ledger() {
        return csv(
                "amount,event,points_earned,points_spent",
                visit -> List.of(money(paid(visit)) + ",purchase," + visit.earned() + "," + visit.spent()),
                row -> ",expired,0," + -row.earned());
    }
}
