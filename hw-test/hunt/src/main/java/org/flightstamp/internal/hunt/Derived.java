package org.flightstamp.internal.hunt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.flightstamp.internal.journal.Recording;
import org.flightstamp.internal.validity.Derivation;
import org.flightstamp.internal.validity.table.RowWriter;
import org.flightstamp.internal.validity.table.Table;
import org.flightstamp.internal.validity.table.Tables;
import org.jspecify.annotations.Nullable;

/** What the product makes of a scene in one mode. */
record Derived(Map<Sheet, List<Row>> rows, List<String> warnings) {
    static Derived of(World world, Recording recording, boolean online) {
        Derived derived = new Derived(new EnumMap<>(Sheet.class), new ArrayList<>());
        Map<Sheet, Map<Long, Truth>> awaited = new EnumMap<>(Sheet.class);
        world.truths.forEach((sheet, truths) -> awaited.put(sheet, new HashMap<>(truths)));
        Map<String, RowWriter> writers = new HashMap<>();
        Tables tables = (source, table) -> writers.computeIfAbsent(source + "/" + table.name(), unused -> {
            Sheet sheet = sheet(world.scene, table);
            return sheet == null
                    ? new RowCatcher(table, null, world, Map.of(), List.of())
                    : new RowCatcher(
                            table, sheet, world, awaited.getOrDefault(sheet, new HashMap<>()), derived.of(sheet));
        });
        Derivation derivation = new Derivation(recording, header -> header, derived.warnings::add, fraction -> {});
        if (online) {
            derivation.online(tables);
        } else {
            derivation.offline(tables);
        }
        awaited.forEach((sheet, left) ->
                left.values().forEach(truth -> derived.of(sheet).add(Row.missing(truth))));
        if (world.scene.has(Part.IRIG)) {
            derived.addMissingFrames(world);
        }
        derived.rows
                .values()
                .forEach(rows ->
                        rows.sort(Comparator.comparingDouble(row -> row.truth().arrivalS())));
        return derived;
    }

    List<Row> of(Sheet sheet) {
        return rows.computeIfAbsent(sheet, unused -> new ArrayList<>());
    }

    private void addMissingFrames(World world) {
        List<Row> frames = of(Sheet.FRAMES);
        for (Ties ties : world.references) {
            for (Ties.Tie tie : ties.part == Part.IRIG ? ties.all : List.<Ties.Tie>of()) {
                if (frames.stream().noneMatch(row -> Math.abs(row.truth().validS() - tie.atS()) < 0.99)) {
                    frames.add(Row.missing(new Truth(tie.atS(), tie.arrivalS(), true)));
                }
            }
        }
    }

    private static @Nullable Sheet sheet(Scene scene, Table table) {
        for (Sheet sheet : Sheet.values()) {
            boolean present = sheet == Sheet.FIX ? scene.hasAny(Part.RECEIVERS) : scene.has(sheet.part);
            if (present && sheet.table.equals(table.name())) {
                return sheet;
            }
        }
        return null;
    }
}
