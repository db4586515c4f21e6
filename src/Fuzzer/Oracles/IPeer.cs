using Certify.Model;

namespace Certify.Fuzzer;

/// <summary>What a peer thinks of an answer.</summary>
/// <param name="Word">Its opinion, as the coverage counts it.</param>
/// <param name="Refutation">Why the answer is false, if the peer showed that in exact arithmetic.</param>
internal sealed record Opinion(string Word, string? Refutation);

/// <summary>A second opinion. The caller supplies it, so that this library needs no native code.</summary>
internal interface IPeer
{
    string Name { get; }

    /// <summary>May be called from several threads at once.</summary>
    Opinion Judge(LinearModel model, Answer answer, CancellationToken cancellation);
}
