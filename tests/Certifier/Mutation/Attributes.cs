namespace Certify.Tests.Certifier;

// These hide xunit's attributes of the same names, so that it finds only QuickSuite.

internal class FactAttribute : Attribute;

internal sealed class TheoryAttribute : FactAttribute;

internal sealed class TraitAttribute(string name, string value) : Attribute
{
    public bool IsSlow => (name, value) is ("Speed", "Slow");
}

[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
internal sealed class InlineDataAttribute(params object[] arguments) : Attribute
{
    public object[] Arguments => arguments;
}

internal sealed class MemberDataAttribute(string property) : Attribute
{
    public string Property => property;
}
