namespace Certify.Model;

/// <summary>A comparison of linear expressions, such as <c>x - y &lt;= 0</c>, to add to a builder.</summary>
public sealed class Constraint
{
    internal Constraint(LinearExpression expression, Rational? lower, Rational? upper)
    {
        Expression = expression;
        Lower = lower;
        Upper = upper;
    }

    internal LinearExpression Expression { get; }

    internal Rational? Lower { get; }

    internal Rational? Upper { get; }
}
