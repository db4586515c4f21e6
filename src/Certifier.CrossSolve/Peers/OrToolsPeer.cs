using System.Globalization;
using System.Numerics;
using Certify.Model;

namespace Certify.Certifier.CrossSolve;

/// <summary>Has CP-SAT, SCIP or HiGHS solve a model, and checks the point that comes back.</summary>
internal static class OrToolsPeer
{
    private const int DoubleBits = 53;
    private const int CpSatBits = 61;

    public static PeerAnswer Solve(
        WorkerProcess worker, LinearModel model, Peer peer, TimeSpan limit, CancellationToken cancellation)
    {
        var (kind, bits) = peer switch
        {
            Peer.CpSat => (RequestKind.CpSat, CpSatBits),
            Peer.Scip => (RequestKind.Scip, DoubleBits),
            Peer.Highs => (RequestKind.Highs, DoubleBits),
            _ => throw new ArgumentOutOfRangeException(nameof(peer)),
        };
        var objective = ScaledForm.OfObjective(model);
        IntegerModel scaled;
        try
        {
            scaled = IntegerModel.Of(model, objective, bits);
        }
        catch (NotSupportedException exception)
        {
            return new(PeerStatus.Unsupported, exception.Message);
        }

        var reply = worker.Exchange(kind, limit, scaled.Write, cancellation);
        var answer = new PeerAnswer(reply.Status, reply.Detail) { Elapsed = reply.Elapsed };
        if (reply.Body is not { } body)
        {
            return answer;
        }

        var bound = (body.ReadDouble() / (double)objective.Scale) + (double)model.ObjectiveConstant;
        var point = peer == Peer.CpSat
            ? body.ReadList(() => (Rational)body.ReadInt64())
            : [.. body.ReadList(body.ReadDouble).Select((value, index) => Exact(value, model.Variables[index]))];
        return ExactPoint.Attach(answer with { Bound = double.IsFinite(bound) ? bound : null }, model, point);
    }

    // This only guesses which point the peer means; the guess is then checked.
    private static Rational Exact(double value, Variable variable) => variable.IsInteger
        ? new BigInteger(Math.Round(value))
        : Rational.Parse(value.ToString("G12", CultureInfo.InvariantCulture));
}
