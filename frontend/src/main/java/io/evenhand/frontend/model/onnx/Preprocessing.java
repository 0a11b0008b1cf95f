package io.evenhand.frontend.model.onnx;

import io.evenhand.frontend.model.value.Categories;
import io.evenhand.frontend.model.value.EvidentSigns;
import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.ValueArithmetic;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The operators into which scalers, imputers and encoders are converted. */
final class Preprocessing {
  private Preprocessing() {}

  static @Nullable Function<Call, Tensor> named(String operator) {
    return switch (operator) {
      case "Scaler" -> Preprocessing::scale;
      case "Imputer" -> Preprocessing::impute;
      case "Normalizer" -> Preprocessing::normalise;
      case "Binarizer" -> Preprocessing::binarise;
      case "OneHotEncoder" -> Preprocessing::oneHot;
      case "OneHot" -> Preprocessing::markCode;
      case "LabelEncoder" -> Preprocessing::encode;
      case "CategoryMapper" ->
          call -> mapNames(call, call.list("cats_strings"), call.list("cats_int64s"));
      case "FeatureVectorizer" -> Preprocessing::vectorise;
      case "ZipMap" -> Preprocessing::zipMap;
      default -> null;
    };
  }

  /** A list with one entry for each feature, or one for all. */
  private static Tensor perFeature(Call call, String... names) {
    Tensor list = call.list(names);
    if (!Tensor.broadcast(List.of(call.operand(0).shape(), list.shape()))
        .equals(call.operand(0).shape())) {
      throw new ModelFault(names[0] + " does not have one entry for each feature");
    }
    return list;
  }

  private static Tensor scale(Call call) {
    Tensor input =
        call.operand(0).kind().isReal()
            ? call.operand(0)
            : Elementwise.cast(call.operand(0), Kind.FLOAT);
    Tensor offsets = perFeature(call, "offset");
    Tensor scales = perFeature(call, "scale");
    ValueArithmetic math = input.kind().arithmetic();
    return Tensor.generate(
        Kind.FLOAT,
        input.shape(),
        call.workspace,
        at -> math.times(math.minus(input.at(at), offsets.at(at)), scales.at(at)).single());
  }

  private static Tensor impute(Call call) {
    Tensor input = call.operand(0);
    Tensor fills = perFeature(call, "imputed_value_floats", "imputed_value_int64s");
    double marker =
        call.number(fills.kind().isReal() ? "replaced_value_float" : "replaced_value_int64", 0);
    return Tensor.generate(
        input.kind(),
        input.shape(),
        call.workspace,
        at ->
            Double.isNaN(marker)
                ? input.at(at).orElse(fills.at(at))
                : Value.select(
                    input.at(at).is(Relation.EQUAL, marker), fills.at(at), input.at(at)));
  }

  /** A row whose norm is zero is left as it is. */
  private static Tensor normalise(Call call) {
    List<Value> row = call.features();
    if (row.isEmpty()) {
      return call.operand(0);
    }
    Value norm =
        switch (call.text("norm", "MAX")) {
          case "MAX" -> Reductions.largest(row);
          case "L1" -> ValueArithmetic.sum(row.stream().map(ValueArithmetic::abs).toList());
          case "L2" ->
              ValueArithmetic.apply(
                  Smooth.SQRT, ValueArithmetic.sum(row.stream().map(Reductions::square).toList()));
          default -> throw call.unsupported("norm");
        };
    Formula zero =
        EvidentSigns.isPositive(norm.term()) ? Formula.FALSE : norm.is(Relation.EQUAL, 0);
    Value divisor = Value.of(Term.choice(zero, Term.ONE, norm.term()), norm.unusable());
    return call.operand(0)
        .map(
            Kind.FLOAT,
            x ->
                ValueArithmetic.map(x, t -> t.dividedBy(divisor.term())).unless(divisor.missing()));
  }

  private static Tensor binarise(Call call) {
    Tensor input = call.operand(0);
    input.values().forEach(x -> call.run.failures.add(x.missing()));
    return input.map(
        input.kind(), x -> Value.indicator(x.is(Relation.GREATER, call.number("threshold", 0))));
  }

  private static Tensor oneHot(Call call) {
    Tensor given = call.operand(0);
    Tensor input = given.kind().isReal() ? Elementwise.cast(given, Kind.INTEGER) : given;
    List<String> names = call.list("cats_strings", "cats_int64s").names();
    Categories categories = new Categories(names);
    boolean lenient = call.number("zeros", 1) != 0;
    for (Value value : input.values()) {
      call.workspace.spend((long) names.size() * value.names().size());
      categories.check(
          value, lenient ? "match none of its categories" : "get no answer", call.workspace);
      if (!lenient) {
        call.run.failures.add(value.among(categories, false, true).formula());
      }
    }
    List<Integer> shape = new ArrayList<>(input.shape());
    shape.add(names.size());
    return Tensor.generate(
        Kind.FLOAT,
        shape,
        call.workspace,
        at ->
            Value.indicator(
                input.at(Arrays.copyOf(at, at.length - 1)).is(names.get(at[at.length - 1]))));
  }

  /** The standard operator, with which TensorFlow and PyTorch expand a code on a new last axis. */
  private static Tensor markCode(Call call) {
    Tensor codes = Elementwise.cast(call.operand(0), Kind.INTEGER);
    int depth = RuntimeNumbers.whole(call.operand(1).reshape(List.of()).numbers()[0], "the depth");
    Tensor offAndOn = call.operand(2).reshape(List.of(2));
    if (Tensor.position(call.number("axis", -1), codes.rank() + 1, "the axis") != codes.rank()) {
      throw call.unsupported("axis");
    }
    List<Integer> shape = new ArrayList<>(codes.shape());
    shape.add(depth);
    return Tensor.generate(
        offAndOn.kind(),
        shape,
        call.workspace,
        at -> {
          int place = at[at.length - 1];
          Value code = codes.at(Arrays.copyOf(at, at.length - 1));
          Formula marked = code.hasCode(new int[] {place - depth, place}, false);
          return Value.select(marked, offAndOn.at(1), offAndOn.at(0));
        });
  }

  private static Tensor encode(Call call) {
    if (call.has("classes_strings")) {
      Tensor names = call.list("classes_strings");
      double[] codes = IntStream.range(0, names.values().size()).asDoubleStream().toArray();
      return mapNames(call, names, Tensor.of(Kind.INTEGER, names.shape(), codes));
    }
    return lookUp(
        call,
        call.list("keys_strings", "keys_int64s", "keys_floats", "keys_tensor"),
        call.list("values_strings", "values_int64s", "values_floats", "values_tensor"));
  }

  /** From names to codes or back, by the kind of the operand. */
  private static Tensor mapNames(Call call, Tensor names, Tensor codes) {
    return call.operand(0).kind() == Kind.STRING
        ? lookUp(call, names, codes)
        : lookUp(call, codes, names);
  }

  private static Tensor lookUp(Call call, Tensor keys, Tensor results) {
    List<Value> table = results.reshape(keys.shape()).values();
    Value otherwise =
        call.has("default_tensor")
            ? call.tensor("default_tensor").reshape(List.of()).at()
            : switch (results.kind()) {
              case STRING -> Value.of(call.text("default_string", "_Unused"));
              case FLOAT, DOUBLE -> Value.of(call.number("default_float", 0));
              case INTEGER, BOOLEAN -> Value.of(call.number("default_int64", -1));
            };
    Categories categories = new Categories(keys.names());
    Value ifMissing =
        IntStream.range(0, table.size())
            .filter(i -> keys.values().get(i).missing().equals(Formula.TRUE))
            .mapToObj(table::get)
            .findFirst()
            .orElse(otherwise);
    call.run.classLists.push(results.names());
    return call.operand(0)
        .map(
            results.kind(),
            value -> {
              call.workspace.spend(200L * table.size());
              if (table.size() > 1 && keys.kind() == Kind.STRING) {
                categories.check(value, "get the encoder's default", call.workspace);
              }
              Value found = categories.translate(value, i -> i < 0 ? otherwise : table.get(i));
              return Value.select(value.missing(), ifMissing, found);
            });
  }

  /** Each operand is cut, or padded with zeros, to its stated width. */
  private static Tensor vectorise(Call call) {
    List<Tensor> parts = call.operands();
    List<Integer> widths = Stored.wholes(call.numbers("inputdimensions", parts.size()));
    List<Value> row = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      List<Value> part = Elementwise.cast(parts.get(i), Kind.FLOAT).values();
      int width = Tensor.size(List.of(widths.get(i)));
      call.workspace.spend(64L * width);
      IntStream.range(0, width).forEach(j -> row.add(j < part.size() ? part.get(j) : Value.of(0)));
    }
    return Tensor.row(Kind.FLOAT, row);
  }

  /** The scores stay a tensor; their names are noted. */
  private static Tensor zipMap(Call call) {
    call.run.classLists.push(call.list("classlabels_strings", "classlabels_int64s").names());
    return call.operand(0);
  }
}
