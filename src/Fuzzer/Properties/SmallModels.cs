using FsCheck;

namespace Certify.Fuzzer;

/// <summary>For <c>[Property(Arbitrary = [typeof(SmallModels)])]</c>.</summary>
public static class SmallModels
{
    /// <summary>
    /// Integer programs of up to 11 variables, inside and outside the paper's class, whose answers come from brute
    /// force. They have missing bounds, decimals, constants, either sense, and numbers beyond 64 bits.
    /// </summary>
    public static Arbitrary<GeneratedModel> Arbitrary() =>
        GeneratedModel.From((dice, _) => new CaseGenerator(dice, portable: false).Small());
}
