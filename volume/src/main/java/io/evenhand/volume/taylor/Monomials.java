package io.evenhand.volume.taylor;

import java.util.ArrayList;
import java.util.List;

/** The monomials in some variables up to a total degree, the constant first and then by degree. */
public final class Monomials {
  /** By the number of variables. More of them make a degree dearer. */
  private static final int[] ORDERS = {0, 10, 7, 5};

  private static final Monomials[] ALL = {
    new Monomials(0), new Monomials(1), new Monomials(2), new Monomials(3)
  };

  /** The most variables that a model can have. */
  public static final int MOST = 3;

  final int order;
  final int size;

  /** Each monomial's power of each variable. */
  final int[][] powers;

  /** For each monomial, its products with the first so many, which are those that are kept. */
  final int[][] products;

  private Monomials(int variables) {
    order = ORDERS[variables];
    List<int[]> all = new ArrayList<>();
    all.add(new int[variables]);
    for (int at = 0; at < all.size() && degree(all.get(at)) < order; at++) {
      // Raising only the last variable that is there, or a later one, makes each monomial once.
      int last = variables - 1;
      while (last > 0 && all.get(at)[last] == 0) {
        last--;
      }
      for (int v = last; v < variables; v++) {
        int[] raised = all.get(at).clone();
        raised[v]++;
        all.add(raised);
      }
    }
    size = all.size();
    powers = all.toArray(new int[0][]);
    int[] byKey = new int[1 << (4 * variables)];
    for (int i = 0; i < size; i++) {
      byKey[key(powers[i])] = i;
    }
    products = new int[size][];
    for (int i = 0; i < size; i++) {
      int kept = 0;
      while (kept < size && degree(powers[i]) + degree(powers[kept]) <= order) {
        kept++;
      }
      products[i] = new int[kept];
      for (int j = 0; j < kept; j++) {
        products[i][j] = byKey[key(powers[i]) + key(powers[j])];
      }
    }
  }

  public static Monomials in(int variables) {
    return ALL[variables];
  }

  /** The budget's steps for a number of multiplications. */
  public long steps(long multiplications) {
    return multiplications * (60 + size * order) / 15_000;
  }

  private static int degree(int[] powers) {
    int degree = 0;
    for (int power : powers) {
      degree += power;
    }
    return degree;
  }

  private static int key(int[] powers) {
    int key = 0;
    for (int power : powers) {
      key = 16 * key + power;
    }
    return key;
  }
}
