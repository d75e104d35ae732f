package org.lsfem.methods.elliptic.internal;

import static org.lsfem.methods.functional.Term.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lsfem.core.formula.Tensor;
import org.lsfem.core.mesh.Group;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.plugin.Option;
import org.lsfem.core.plugin.Settings;
import org.lsfem.core.quadrature.Quadrature;
import org.lsfem.methods.elliptic.Elliptic;
import org.lsfem.methods.equation.Definition;
import org.lsfem.methods.equation.Shape;
import org.lsfem.methods.functional.Fields;
import org.lsfem.methods.functional.Norm;
import org.lsfem.methods.functional.Term;
import org.lsfem.methods.functional.Unknown;
import org.lsfem.spaces.Geometry;
import org.lsfem.spaces.Measure;
import org.lsfem.spaces.Sampling;
import org.lsfem.spaces.Space;
import org.lsfem.spaces.element.Continuity;

/** The facets across which the materials change or the solution jumps, and the terms on them. */
final class Interfaces {
  static final Option<Object> JUMPS =
      Option.any(
          "jumps",
          "a table for each prescribed jump: the cells inside and outside, and by how much u and the outward flux are larger inside");
  private static final Option<Object> INSIDE =
      Option.any(
          "inside", "a group of cells, or a test such as \"x < 0.5\"; by default the table's name");
  private static final Option<Object> OUTSIDE =
      Option.any("outside", "a group of cells, or a test; by default all other cells");
  private static final Option<Object> U =
      Option.any("u", "u inside less u outside; by default from the exact solution, or else 0");
  private static final Option<Object> FLUX =
      Option.any("flux", "the same for flux . n, with n pointing outside");

  /** Pairs of sides, the inner first, and what the fields jump by. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Jump(int[] pairs, Tensor u, Tensor flux) {}

  private final Elliptic pde;
  private final Fields fields;
  private final int[] interior;
  private final List<Jump> prescribed = new ArrayList<>();

  /** Both sides of each facet with a prescribed jump. */
  private final BitSet taken = new BitSet();

  Interfaces(Elliptic pde, Fields fields) {
    this.pde = pde;
    this.fields = fields;
    interior = fields.definition().openMesh().interior();
    Settings tables = fields.settings().table(JUMPS.name());
    tables.keys().forEach(name -> prescribed.add(read(tables.table(name), name)));
  }

  boolean prescribeJumps() {
    return !prescribed.isEmpty();
  }

  /** The sides where the diffusion jumps, a group of cells ends or a jump is prescribed. */
  int[] sides() {
    BitSet sides = (BitSet) taken.clone();
    Arrays.stream(pde.interfaces()).forEach(sides::set);
    for (Group group : fields.mesh().groups()) {
      if (group.isCells()) {
        BitSet cells = bits(Arrays.stream(group.members()));
        Arrays.stream(pairs((first, second) -> cells.get(first >> 2) && !cells.get(second >> 2)))
            .forEach(sides::set);
      }
    }
    return sides.stream().toArray();
  }

  /**
   * The term a/h [u]^2 on each facet where u's space is open. Of two values a is the harmonic mean.
   */
  List<Term> ofValue(Unknown u) {
    Tensor weight = Geometry.mean(fields.h()).times(Geometry.mean(pde.scale().inverse())).inverse();
    return terms("jump_u", u.space(), Geometry.jump(u), Jump::u, weight);
  }

  /** The term length/a [flux . n]^2 on each facet where a space is open. */
  List<Term> ofFlux(Tensor flux, Space space, Tensor length) {
    Tensor weight = Geometry.mean(length).over(Geometry.mean(pde.scale()));
    return terms("jump_flux", space, Geometry.jump(flux).dot(fields.normal()), Jump::flux, weight);
  }

  private List<Term> terms(
      String name, Space space, Tensor jump, Function<Jump, Tensor> given, Tensor weight) {
    BitSet open =
        bits(
            Arrays.stream(
                space.continuity() == Continuity.NONE ? interior : space.mesh().boundary()));
    int[] rest = pairs((first, second) -> first < second && open.get(first) && !taken.get(first));
    List<Term> terms = new ArrayList<>();
    terms.add(term(name, jump, Norm.l2(Measure.between(fields.mesh(), rest), weight)));
    prescribed.forEach(
        part ->
            terms.add(
                term(
                    name,
                    jump.minus(given.apply(part)),
                    Norm.l2(Measure.between(fields.mesh(), part.pairs), weight))));
    return terms;
  }

  private Jump read(Settings table, String name) {
    table.allow(List.of(INSIDE, OUTSIDE, U, FLUX));
    BitSet inside = cells(table, INSIDE.withDefault(name));
    BitSet outside = cells(table, OUTSIDE.withDefault("0 < 1"));
    outside.andNot(inside);
    int[] pairs = pairs((first, second) -> inside.get(first >> 2) && outside.get(second >> 2));
    if (pairs.length == 0) {
      throw table.fault(
          "no facet lies between the cells inside and those outside; mend inside or outside");
    }
    if (Arrays.stream(pairs).anyMatch(taken::get)) {
      throw table.fault(
          "an earlier table prescribes a jump on some of these facets; give outside, so that they do not overlap");
    }
    Arrays.stream(pairs).forEach(taken::set);
    if (table.has(FLUX.name()) && !pde.floating("u").isEmpty()) {
      throw table.fault(
          FLUX.name(),
          "a jump of the flux needs a Dirichlet part, Robin term or reaction that fixes the level of u; add one");
    }
    Optional<Tensor> exact = Optional.ofNullable(pde.exact().get("u"));
    Definition definition = fields.definition();
    return new Jump(
        pairs,
        definition.value(table, U, Shape.SCALAR, exact.map(Geometry::jump)),
        definition.value(
            table,
            FLUX,
            Shape.SCALAR,
            exact.map(u -> Geometry.jump(pde.flux(u)).dot(fields.normal()))));
  }

  private BitSet cells(Settings table, Option<Object> key) {
    Mesh mesh = fields.mesh();
    String text = table.get(key).toString();
    if (!text.contains("<") && !text.contains(">")) {
      Settings named = Settings.empty();
      return bits(
          table.at(key.name(), () -> Definition.groups(mesh, named, text, true)).stream()
              .flatMapToInt(group -> Arrays.stream(group.members())));
    }
    Tensor test = fields.definition().find(table, key, Shape.SCALAR).orElseThrow();
    double[] values =
        Sampling.at(
            fields.cells(), Quadrature.simplex(mesh.dimension(), 1).points(), test.entries())[0];
    return bits(IntStream.range(0, values.length).filter(cell -> values[cell] != 0));
  }

  private interface SideTest {
    boolean holds(int first, int second);
  }

  /** The interior facets that pass a test of their sides, in the order in which they pass it. */
  private int[] pairs(SideTest test) {
    IntStream.Builder pairs = IntStream.builder();
    for (int k = 0; k < interior.length; k++) {
      if (test.holds(interior[k], interior[k ^ 1])) {
        pairs.add(interior[k]).add(interior[k ^ 1]);
      }
    }
    return pairs.build().toArray();
  }

  private static BitSet bits(IntStream members) {
    return members.collect(BitSet::new, BitSet::set, BitSet::or);
  }
}
