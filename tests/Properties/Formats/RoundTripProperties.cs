using Certify.Fuzzer;
using Certify.Model;
using FsCheck.Xunit;

namespace Certify.Tests.Properties;

[Properties(Arbitrary = [typeof(SmallModels)], Replay = "(7,13)", MaxTest = 200, QuietOnSuccess = true)]
public sealed class RoundTripProperties : IDisposable
{
    private readonly TemporaryFolder folder = new();

    [Property]
    public void Write_Mps_ReadsBackTheSameModel(GeneratedModel test) => AssertRoundTrip(test.Model, "model.mps");

    [Property]
    public void Write_Lp_ReadsBackTheSameModel(GeneratedModel test) => AssertRoundTrip(test.Model, "model.lp");

    [Property(Arbitrary = [typeof(ModularModels)], MaxTest = 30)]
    public void Write_Gzipped_ReadsBackTheSameModel(GeneratedModel test) => AssertRoundTrip(test.Model, "model.mps.gz");

    public void Dispose() => folder.Dispose();

    private void AssertRoundTrip(LinearModel model, string name)
    {
        model.Write(folder[name]);
        var read = LinearModel.Read(folder[name]);

        Assert.Equal((model.Sense, model.ObjectiveConstant), (read.Sense, read.ObjectiveConstant));
        Assert.Equal(
            model.Variables.Select(column => (column.Name, column.Lower, column.Upper, column.Cost, column.IsInteger)),
            read.Variables.Select(column => (column.Name, column.Lower, column.Upper, column.Cost, column.IsInteger)));
        Assert.Equal(
            model.Rows.Select(row => (row.Name, row.Lower, row.Upper, string.Concat(row.Terms))),
            read.Rows.Select(row => (row.Name, row.Lower, row.Upper, string.Concat(row.Terms))));
        Assert.Equal(model.Sha256, read.Sha256);
    }
}
