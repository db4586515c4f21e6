using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Certify.Certifier.CrossSolve;

namespace Certify.Cli;

internal static class Program
{
    private static int Main(string[] arguments)
    {
        if (arguments is ["cross-worker"])
        {
            return ServeCrossSolves();
        }

        HugePages.Request();
        using var interruption = new CancellationTokenSource();

        // The first signal asks the command to stop and report what it has. A second one ends the process.
        void Interrupt(PosixSignalContext signal)
        {
            signal.Cancel = !interruption.IsCancellationRequested;
            interruption.Cancel();
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
        if (arguments is ["solve" or "check" or "audit", ..])
        {
            // The first hash loads the system's library, which takes as long as a small model takes to solve.
            new Thread(() => SHA256.HashData([])).Start();
        }

        return Application.Run(arguments, Terminal.OfProcess(), interruption.Token);
    }

    // Apart from Main, so that no other run loads the cross-solver.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int ServeCrossSolves()
    {
        WorkerMain.Main();
        return 0;
    }
}
