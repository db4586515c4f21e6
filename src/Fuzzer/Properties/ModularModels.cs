using FsCheck;

namespace Certify.Fuzzer;

/// <summary>For <c>[Property(Arbitrary = [typeof(ModularModels)])]</c>.</summary>
public static class ModularModels
{
    /// <summary>
    /// Totally Δ-modular minimisation models with Δ up to 12, up to three extra rows, and numbers that a double
    /// holds. They grow from 3 variables by one for every four of FsCheck's size.
    /// </summary>
    public static Arbitrary<GeneratedModel> Arbitrary() => GeneratedModel.From(
        (dice, size) => new CaseGenerator(dice, portable: true).Modular(3 + (size / 4), int.MaxValue));
}
