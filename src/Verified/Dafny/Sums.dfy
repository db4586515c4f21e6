// A sum of left sides, held as one coefficient for each variable. Counting those that are not zero shows that the sum
// has cancelled without a pass over all variables, and leaves the array ready for the next step.
module Sums {
  import opened Specification
  import opened Steps
  import opened Arithmetic
  import opened Constraints

  ghost function ValueOf(sums: seq<int>, x: Point, k: nat): real
    requires k <= |sums|
  {
    if k == 0 then 0.0 else ValueOf(sums, x, k - 1) + Times(sums[k - 1], Coordinate(x, k - 1))
  }

  ghost function NonZeros(sums: seq<int>, k: nat): (count: nat)
    requires k <= |sums|
    ensures count <= k
  {
    if k == 0 then 0 else NonZeros(sums, k - 1) + Weighs(sums[k - 1]) as int
  }

  function Weighs(coefficient: int): Index {
    if coefficient == 0 then 0 else 1
  }

  // The sum has this many coefficients that are not zero, and this value at x.
  opaque ghost predicate Tally(sums: seq<int>, count: Index, x: Point, value: real) {
    count as int == NonZeros(sums, |sums|) && value == ValueOf(sums, x, |sums|)
  }

  lemma {:induction false} ChangesPrefix(sums: seq<int>, x: Point, j: nat, change: int, k: nat)
    requires j < |sums| && k <= |sums|
    ensures var after := sums[j := sums[j] + change];
      && ValueOf(after, x, k) == ValueOf(sums, x, k) + (if j < k then Times(change, Coordinate(x, j)) else 0.0)
      && NonZeros(after, k) == NonZeros(sums, k) + (if j < k then (Weighs(after[j]) - Weighs(sums[j])) as int else 0)
  {
    if k > 0 {
      ChangesPrefix(sums, x, j, change, k - 1);
      TimesAddsLeft(sums[j], change, Coordinate(x, j));
    }
  }

  lemma Changes(sums: seq<int>, count: Index, x: Point, value: real, j: nat, change: int)
    requires j < |sums| <= Longest as int && Tally(sums, count, x, value)
    ensures 0 <= count <= Longest
    ensures Tally(sums[j := sums[j] + change], count + Weighs(sums[j] + change) - Weighs(sums[j]), x,
                  value + Times(change, Coordinate(x, j)))
  {
    reveal Tally();
    ChangesPrefix(sums, x, j, change, |sums|);
  }

  lemma {:induction false} EmptyPrefix(sums: seq<int>, x: Point, k: nat)
    requires k <= |sums|
    ensures (forall j | 0 <= j < |sums| :: sums[j] == 0) ==> NonZeros(sums, k) == 0
    ensures NonZeros(sums, k) == 0 ==> ValueOf(sums, x, k) == 0.0
  {
    if k > 0 {
      EmptyPrefix(sums, x, k - 1);
      TimesSign(0, Coordinate(x, k - 1));
    }
  }

  lemma Cancels(sums: seq<int>, count: Index, x: Point, value: real)
    requires Tally(sums, count, x, value)
    ensures count == 0 ==> value == 0.0
  {
    reveal Tally();
    EmptyPrefix(sums, x, |sums|);
  }

  method NewSum(length: Index, ghost x: Point) returns (sums: array<int>)
    requires 0 <= length
    ensures fresh(sums) && sums.Length == length as int && Tally(sums[..], 0, x, 0.0)
  {
    sums := new int[length](_ => 0);
    reveal Tally();
    EmptyPrefix(sums[..], x, sums.Length);
  }

  lemma AddsTerm(weight: int, c: Constraint, x: Point, k: nat)
    requires k < |c.variables| == |c.coefficients|
    ensures Times(weight, Activity(c, x, k))
      == Times(weight, Activity(c, x, k + 1)) + Times(weight * c.coefficients[k], Coordinate(x, c.variables[k] as int))
  {
    var value := Coordinate(x, c.variables[k] as int);
    TimesAssociates(weight, c.coefficients[k], value);
    TimesAddsRight(weight, Times(c.coefficients[k], value), Activity(c, x, k + 1));
  }

  // Adds a multiple of a left side. It fails if that is malformed.
  method Add(sums: array<int>, before: Index, weight: int, c: Constraint, ghost x: Point, ghost value: real)
    returns (ok: bool, count: Index)
    requires sums.Length <= Longest as int && Tally(sums[..], before, x, value)
    modifies sums
    ensures ok ==> Tally(sums[..], count, x, value + Times(weight, Activity(c, x)))
  {
    var variables, coefficients := c.variables, c.coefficients;
    count := before;
    if |variables| != |coefficients| || |variables| > Longest as int {
      return false, count;
    }
    var k := |variables| as Index;
    assert Activity(c, x, k as int) == 0.0;
    TimesSign(weight, 0.0);
    hide Activity, Coordinate;
    ghost var total := value;
    while k > 0
      invariant 0 <= k as int <= |variables|
      invariant total == value + Times(weight, Activity(c, x, k as int))
      invariant Tally(sums[..], count, x, total)
    {
      k := k - 1;
      var j := variables[k];
      if j < 0 || j >= sums.Length as Index {
        return false, count;
      }
      var previous, change := sums[j], weight * coefficients[k];
      var next := if previous == 0 then change else previous + change;  // The runtime would copy a long number.
      AddsTerm(weight, c, x, k as int);
      Changes(sums[..], count, x, total, j as int, change);
      ghost var after := sums[..][j as int := next];
      sums[j] := next;
      assert sums[..] == after;
      count := count + Weighs(next) - Weighs(previous);
      total := total + Times(change, Coordinate(x, j as int));
    }
    ok := true;
  }
}
