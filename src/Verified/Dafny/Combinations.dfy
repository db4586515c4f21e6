// VIPR's lin and rnd. Multiples of facts that all point one way add up to a fact, and if its left side is an integer,
// its right side may be rounded inwards.
module Combinations {
  import opened Specification
  import opened Steps
  import opened Arithmetic
  import opened Constraints
  import opened Sums
  import opened Facts

  // The sense of a constraint after multiplying it.
  function Turned(sense: Sense, weight: int): Sense {
    if weight == 0 || sense.Equal? then Equal else if (weight > 0) == sense.AtLeast? then AtLeast else AtMost
  }

  predicate Opposed(one: Sense, other: Sense) {
    (one.AtLeast? && other.AtMost?) || (one.AtMost? && other.AtLeast?)
  }

  lemma Multiplies(c: Constraint, weight: int, x: Point)
    ensures Holds(c, x) ==> Meets(Turned(c.sense, weight), Times(weight, Activity(c, x)) - (weight * c.right) as real)
  {
    hide Activity;
    TimesSlack(weight, Activity(c, x), c.right);
    TimesSign(weight, Activity(c, x) - c.right as real);
  }

  // Adds up the premises. Their left sides have this value at x.
  method AddUp(facts: array<Fact>, sums: array<int>, sum: Combination, declared: seq<Index>, side: Index,
               ghost broken: set<Index>, ghost x: Point)
    returns (ok: bool, count: Index, sense: Sense, right: int, ghost value: real)
    requires facts.Length <= Longest as int && sums.Length <= Longest as int && Tally(sums[..], 0, x, 0.0)
    modifies sums
    ensures ok ==> Tally(sums[..], count, x, value)
    ensures ok && AreSound(old(facts[..]), broken, x) && Intact(declared, broken) && side !in broken
      ==> Meets(sense, value - right as real)
  {
    hide Activity, Intact, Holds, Turned;
    var premises, weights := sum.premises, sum.weights;
    ok, count, sense, right, value := false, 0, Equal, 0, 0.0;
    if |premises| != |weights| || |premises| > Longest as int {
      return;
    }
    ghost var known := facts[..];
    ghost var applies := AreSound(known, broken, x) && Intact(declared, broken) && side !in broken;
    for k: Index := 0 to |premises| as Index
      invariant facts[..] == known && Tally(sums[..], count, x, value)
      invariant applies ==> Meets(sense, value - right as real)
    {
      var fact := Recall(facts, premises[k], broken, x);
      if fact.Forgotten? {
        ok := false;
        return;
      }
      var premise, weight := fact.constraint, weights[k];
      var turned := Turned(premise.sense, weight);
      var isDeclared := CheckDeclared(fact.assumptions, declared, side, broken);
      ok, count := Add(sums, count, weight, premise, x, value);
      if !ok || !isDeclared || Opposed(sense, turned) {
        ok := false;
        return;
      }
      Multiplies(premise, weight, x);
      sense := if turned.Equal? then sense else turned;
      right := right + weight * premise.right;
      value := value + Times(weight, Activity(premise, x));
    }
    ok := true;
  }

  // What "divisor * activity" against "right" says of the activity against a limit.
  lemma Divides(divisor: int, activity: real, limit: int, right: int)
    requires divisor > 0
    ensures var slack, spare := -Times(-divisor, activity) - right as real, right - divisor * limit;
      && (slack >= 0.0 && spare >= 0 ==> activity >= limit as real)
      && (slack <= 0.0 && spare <= 0 ==> activity <= limit as real)
      && (slack >= 0.0 && spare > -divisor ==> activity > (limit - 1) as real)
      && (slack <= 0.0 && spare < divisor ==> activity < (limit + 1) as real)
  {
    var excess := activity - limit as real;
    TimesAddsLeft(divisor, -divisor, activity);
    TimesSign(0, activity);
    TimesSlack(divisor, activity, limit);
    TimesSlack(divisor, excess, 1);
    TimesSlack(divisor, excess, -1);
    TimesSign(divisor, excess);
    TimesSign(divisor, excess - 1 as real);
    TimesSign(divisor, excess - (-1) as real);
  }

  // Whether "divisor * the left side of c", with this sense and right side, implies c.
  method CheckRight(model: Model, sum: Combination, sense: Sense, right: int, c: Constraint, ghost x: Point)
    returns (ok: bool)
    ensures ok && Feasible(model, x) && Meets(sense, -Times(-sum.divisor, Activity(c, x)) - right as real)
      ==> Holds(c, x)
  {
    hide Activity, Feasible;
    if sum.divisor <= 0 || !(sense.Equal? || sense == c.sense) {
      return false;
    }
    var spare := right - sum.divisor * c.right;
    Divides(sum.divisor, Activity(c, x), c.right, right);
    if !sum.rounds {
      return Admits(c.sense, spare);
    }
    var isIntegral, whole := CheckIntegral(model, c, x);
    ok := isIntegral && (!c.sense.AtMost? ==> spare > -sum.divisor) && (!c.sense.AtLeast? ==> spare < sum.divisor);
    assert whole as real > (c.right - 1) as real ==> whole >= c.right;
    assert whole as real < (c.right + 1) as real ==> whole <= c.right;
  }

  method CheckCombination(model: Model, facts: array<Fact>, sums: array<int>, sum: Combination, c: Constraint,
                          declared: seq<Index>, side: Index, ghost broken: set<Index>, ghost x: Point)
    returns (ok: bool)
    requires facts.Length <= Longest as int && sums.Length <= Longest as int && Tally(sums[..], 0, x, 0.0)
    modifies sums
    ensures ok ==> Tally(sums[..], 0, x, 0.0)
    ensures ok && Feasible(model, x) && AreSound(old(facts[..]), broken, x) ==>
              (Intact(declared, broken) && side !in broken ==> Holds(c, x))
  {
    hide Activity, Intact, Holds, Feasible;

    // Most cases of a split repeat its conclusion, which takes no arithmetic.
    if |sum.premises| == 1 {
      var fact := Recall(facts, sum.premises[0], broken, x);
      if fact.Fact? && fact.constraint == c {
        ok := CheckDeclared(fact.assumptions, declared, side, broken);
        return;
      }
    }

    var isSummed, count, sense, right, value := AddUp(facts, sums, sum, declared, side, broken, x);
    if !isSummed {
      return false;
    }

    // An absurdity implies anything.
    Cancels(sums[..], count, x, value);
    if count == 0 && !Admits(sense, -right) {
      return true;
    }

    ok, count := Add(sums, count, -sum.divisor, c, x, value);
    if !ok || count != 0 {
      return false;
    }
    Cancels(sums[..], count, x, value + Times(-sum.divisor, Activity(c, x)));
    ok := CheckRight(model, sum, sense, right, c, x);
  }
}
