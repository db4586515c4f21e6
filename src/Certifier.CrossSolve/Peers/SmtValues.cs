using Certify.Model;

namespace Certify.Certifier.CrossSolve;

/// <summary>Reads the answer to <c>get-value</c>, such as <c>((x0 3) (x1 (- (/ 1.0 2.0))))</c>.</summary>
internal static class SmtValues
{
    public static Rational[] Parse(string text, int count)
    {
        // Without its brackets the answer is in prefix notation: a minus takes one operand, and a slash two.
        var words = new Queue<string>(text.Split(['(', ')', ' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries));
        var values = new Rational[count];
        for (var index = 0; index < count; index++)
        {
            if (Next(words) != $"x{index}")
            {
                throw new FormatException($"The value of x{index} is missing.");
            }

            values[index] = Value(words);
        }

        return values;
    }

    private static Rational Value(Queue<string> words) => Next(words) switch
    {
        "-" => -Value(words),
        "/" => Value(words) / Value(words),
        var number => Rational.Parse(number),
    };

    private static string Next(Queue<string> words) =>
        words.TryDequeue(out var word) ? word : throw new FormatException("The values end too soon.");
}
