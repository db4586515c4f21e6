using System.Text;

namespace Certify.Tests.Vipr;

public class SolutionsTests
{
    [Theory]
    [InlineData("E 19/42", true)]
    [InlineData("L 19/42", true)]
    [InlineData("G 9/20", true)]
    [InlineData("L 5/11", true)]
    [InlineData("E 19/41", false)]
    [InlineData("L 9/20", false)]
    [InlineData("G 5/11", false)]
    public void Check_FractionsInTheRowAndThePoint_AreComparedExactly(string limit, bool holds)
    {
        ViprResult result = Samples.Check(Start(limit) + "2 0 1/3 1 3/7\nDER 0\n");

        Assert.Equal(holds ? Verdict.Certified : Verdict.Refuted, result.Verdict);
        Assert.Equal(holds ? "52/105" : null, result.Objective?.ToString());
    }

    [Fact]
    public void Check_CancelledAsASolutionIsRead_StopsBeforeTheConstraints()
    {
        using var source = new CancellationTokenSource();
        using var stream = new CancellingStream(Start("G 1"), "0\nDER 0\n", source);

        Assert.Throws<OperationCanceledException>(() => ViprChecker.Check(stream, cancellation: source.Token));
    }

    private static string Start(string limit) =>
        $"VER 1.0\nVAR 2 x y\nINT 0\nOBJ min 2 0 1/5 1 1\nCON 1 0\nc {limit} 2 0 1/2 1 2/3\n"
        + "RTP range -inf inf\nSOL 1\ns ";

    /// <summary>Gives the start, and then cancels as it gives the rest.</summary>
    private sealed class CancellingStream(string start, string rest, CancellationTokenSource source)
        : MemoryStream(Encoding.ASCII.GetBytes(start + rest))
    {
        public override int Read(byte[] buffer, int offset, int count)
        {
            if (Position < start.Length)
            {
                return base.Read(buffer, offset, Math.Min(count, start.Length - (int)Position));
            }

            source.Cancel();
            return base.Read(buffer, offset, count);
        }
    }
}
