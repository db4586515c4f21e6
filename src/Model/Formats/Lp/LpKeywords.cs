namespace Certify.Model;

internal enum LpSection
{
    None,
    Objective,
    Constraints,
    Bounds,
    Generals,
    Binaries,
    SemiContinuous,
    Sets,
    GeneralConstraints,
    PiecewiseObjective,
    UserCuts,
    End,
}

/// <summary>The words that open the sections of an LP file, in any letter case.</summary>
internal static class LpKeywords
{
    public static ObjectiveSense? SenseNamed(ReadOnlySpan<byte> word) => Lower(word) switch
    {
        "min" or "minimize" or "minimise" or "minimum" => ObjectiveSense.Minimize,
        "max" or "maximize" or "maximise" or "maximum" => ObjectiveSense.Maximize,
        _ => null,
    };

    public static LpSection OfWord(ReadOnlySpan<byte> word) => Lower(word) switch
    {
        "" => LpSection.None,
        "st" or "s.t." or "st." or "s.t" => LpSection.Constraints,
        "bounds" or "bound" => LpSection.Bounds,
        "general" or "generals" or "gen" or "integer" or "integers" or "int" => LpSection.Generals,
        "binary" or "binaries" or "bin" => LpSection.Binaries,
        "semi" or "semis" => LpSection.SemiContinuous,
        "sos" or "sos1" or "sos2" => LpSection.Sets,
        "gencons" => LpSection.GeneralConstraints,
        "pwl" or "pwlobj" => LpSection.PiecewiseObjective,
        "end" => LpSection.End,
        _ => SenseNamed(word) is null ? LpSection.None : LpSection.Objective,
    };

    public static LpSection OfPair(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second)
    {
        if ((first.IsWord("subject"u8) && second.IsWord("to"u8))
            || (first.IsWord("such"u8) && second.IsWord("that"u8))
            || (first.IsWord("lazy"u8) && second.IsWord("constraints"u8)))
        {
            return LpSection.Constraints;
        }

        return first.IsWord("user"u8) && second.IsWord("cuts"u8) ? LpSection.UserCuts
            : first.IsWord("general"u8) && second.IsWord("constraints"u8) ? LpSection.GeneralConstraints
            : first.IsWord("semi"u8) && second.IsWord("-continuous"u8) ? LpSection.SemiContinuous
            : LpSection.None;
    }

    public static string Feature(LpSection section) => section switch
    {
        LpSection.SemiContinuous => "semi-continuous variables",
        LpSection.Sets => "special ordered sets (SOS)",
        LpSection.GeneralConstraints => "general constraints",
        LpSection.PiecewiseObjective => "piecewise-linear functions",
        _ => "user cuts",
    };

    // Empty for a word that is plainly no keyword, which spares nearly every name an allocation.
    private static string Lower(ReadOnlySpan<byte> word) =>
        word.Length is >= 2 and <= 8 && word[1] is (byte)'.' or >= (byte)'A' && word[1] != '_'
            ? TextEncoding.Decode(word).ToLowerInvariant()
            : "";
}
