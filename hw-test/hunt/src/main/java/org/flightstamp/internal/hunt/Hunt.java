package org.flightstamp.internal.hunt;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The hunt's command line. It exits with 1 if any scene fails. */
public final class Hunt {
    private static final String USAGE = """
            hw-test/hunt/run [--seeds FROM-END] [--threads N] [FILTERS] [--list N] [--shrink N]
              --seeds FROM-END   the seeds to judge, less the last; 0-200 unless given
              --kind A,B         only scenes with one of these faults, or 'clean'
              --not A,B          only scenes with none of these faults
              --faults N         only scenes with at most N faults
              --form A,B         only live, file, capture, wav or log
              --rule A,B         count only these failures, such as beyond-6-sigma
              --mode M           count only offline or online failures
              --list N           print the first N scenes that fail
              --shrink N         shrink and print the first N scenes that fail
            hw-test/hunt/run --seed N [--without A,B] [--seconds S] [--shrink 1] [--tables all]
              prints one scene, with a timeline of each table that fails, and the product's warnings""";

    private static final Set<String> OPTIONS = Set.of(
            "seeds", "threads", "kind", "not", "faults", "form", "rule", "mode", "list", "shrink", "seed", "without",
            "seconds", "tables");

    private final Map<String, String> options = new HashMap<>();

    private Hunt(String... arguments) {
        for (int i = 0; i < arguments.length; i += 2) {
            String name = arguments[i].replaceFirst("^--", "");
            if (!OPTIONS.contains(name) || i + 1 == arguments.length) {
                throw new IllegalArgumentException(arguments[i] + " is no option, or lacks its value");
            }
            options.put(name, arguments[i + 1]);
        }
    }

    public static void main(String[] arguments) {
        try {
            Hunt hunt = new Hunt(arguments);
            boolean failed = hunt.options.containsKey("seed") ? hunt.showOne() : hunt.runMany();
            System.exit(failed ? 1 : 0);
        } catch (IllegalArgumentException e) {
            System.err.println(e.getMessage() + "\n" + USAGE);
            System.exit(2);
        }
    }

    /** The scene that these arguments name. */
    static Scene scene(String... arguments) {
        return new Hunt(arguments).scene();
    }

    private Scene scene() {
        Scene scene = Scene.of(number("seed", 0));
        for (String piece : names("without", scene.pieces())) {
            scene = scene.without(piece);
        }
        if (!Racks.works(scene)) {
            throw new IllegalArgumentException("what is left of the rack cannot work; leave out less");
        }
        return scene.lasting(number("seconds", scene.seconds()));
    }

    private boolean showOne() {
        Verdict verdict = counted(Verdict.on(scene()));
        if (verdict.failed() && number("shrink", 0) > 0) {
            verdict = shrunk(verdict);
        }
        System.out.println(verdict.describe());
        System.out.print(Timeline.of(verdict, options.containsKey("tables")));
        return verdict.failed();
    }

    private boolean runMany() {
        String[] range = options.getOrDefault("seeds", "0-200").split("-", -1);
        long firstSeed = range.length > 1 ? Long.parseLong(range[0]) : 0;
        int threads = number("threads", Runtime.getRuntime().availableProcessors());
        List<Verdict> verdicts =
                Campaign.run(firstSeed, Long.parseLong(range[range.length - 1]), filter(), threads).stream()
                        .map(this::counted)
                        .toList();
        List<Verdict> failed = verdicts.stream().filter(Verdict::failed).toList();
        failed.stream().limit(number("list", 0)).forEach(verdict -> System.out.println(verdict.describe()));
        failed.stream()
                .limit(number("shrink", 0))
                .forEach(verdict -> System.out.println(shrunk(verdict).describe()));
        System.out.print(Tally.of(verdicts));
        return !failed.isEmpty();
    }

    private Predicate<Scene> filter() {
        List<String> known =
                Stream.concat(Stream.of("clean"), words(Kind.values()).stream()).toList();
        List<String> kinds = names("kind", known);
        List<String> barred = names("not", known);
        List<String> forms = names("form", words(Form.values()));
        int most = number("faults", Integer.MAX_VALUE);
        return scene -> {
            List<String> has = scene.faults().isEmpty()
                    ? List.of("clean")
                    : scene.faults().stream()
                            .map(fault -> Words.of(fault.kind()))
                            .toList();
            return (kinds.isEmpty() || !Collections.disjoint(kinds, has))
                    && Collections.disjoint(barred, has)
                    && (forms.isEmpty() || forms.contains(Words.of(scene.form())))
                    && scene.faults().size() <= most;
        };
    }

    private Verdict shrunk(Verdict failed) {
        return Shrinker.shrink(failed, scene -> counted(Verdict.on(scene)));
    }

    private Verdict counted(Verdict verdict) {
        List<String> rules = names("rule", words(Failure.Rule.values()));
        List<String> modes = names("mode", List.of("offline", "online"));
        verdict.failures()
                .removeIf(failure -> (!rules.isEmpty() && !rules.contains(Words.of(failure.rule())))
                        || (!modes.isEmpty() && !modes.contains(failure.online() ? "online" : "offline")));
        return verdict;
    }

    private List<String> names(String option, List<String> known) {
        String value = options.get(option);
        List<String> names = value == null ? List.of() : List.of(value.split(",", -1));
        if (!known.containsAll(names)) {
            throw new IllegalArgumentException("--" + option + " takes " + String.join(", ", known));
        }
        return names;
    }

    private int number(String option, int otherwise) {
        String value = options.get(option);
        return value == null ? otherwise : Integer.parseInt(value);
    }

    private static List<String> words(Enum<?>[] values) {
        return Arrays.stream(values).map(Words::of).toList();
    }
}
