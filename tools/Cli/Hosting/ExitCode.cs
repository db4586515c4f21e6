namespace Certify.Cli;

internal static class ExitCode
{
    public const int Certified = 0;
    public const int Refuted = 1;
    public const int BadInput = 2;
    public const int Undecided = 3;

    /// <summary>A fault of ours: EX_SOFTWARE in sysexits.h.</summary>
    public const int InternalError = 70;

    public static int Of(Verdict verdict) => verdict switch
    {
        Verdict.Certified => Certified,
        Verdict.Refuted => Refuted,
        Verdict.Undecided => Undecided,
        _ => InternalError,
    };
}
