using System.Text.Json;

namespace Certify.Fuzzer;

/// <summary>The words for enum members in reports, reproducers and options: <c>StableSet</c> is stable-set.</summary>
internal static class Names
{
    public static string Of<T>(T member)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString());

    public static T? Parse<T>(string word)
        where T : struct, Enum => Enum.GetValues<T>().Cast<T?>().FirstOrDefault(member => Of(member!.Value) == word);
}
