using System.Diagnostics;
using System.Reflection;
using System.Runtime;

namespace Certify.Tests.Certifier;

/// <summary>
/// Runs every test that is not slow, up to the first failure. The tests that killed the latest mutants go first, so
/// most mutants cost milliseconds, where a run through the test framework costs seconds.
/// </summary>
public class QuickSuite
{
    private static readonly List<(MethodInfo Method, object[] Arguments)> Tests =
    [
        .. from type in typeof(QuickSuite).Assembly.GetExportedTypes()
           orderby type == typeof(BruteForceTests)
           from method in type.GetMethods()
           where method.IsDefined(typeof(FactAttribute)) && method.GetCustomAttribute<TraitAttribute>()?.IsSlow != true
           from arguments in ArgumentsOf(method)
           select (method, arguments),
    ];

    [Xunit.Fact]
    public void Tests_InTurn_Pass()
    {
        Assert.NotEmpty(Tests);
        using var pin = new MutantPin();
        using var abort = new CancellationTokenSource();
        long deadline = long.MaxValue;
        using var watch = new Timer(_ => AbortIfLate(), null, 100, 100);
        foreach ((MethodInfo method, object[] arguments) in Tests.ToArray())
        {
            // Processor time, so that a busy machine kills no mutant.
            var allowed = TimeSpan.FromSeconds(method.DeclaringType == typeof(BruteForceTests) ? 4 : 1);
            Volatile.Write(ref deadline, (Environment.CpuUsage.UserTime + allowed).Ticks);
            try
            {
#pragma warning disable SYSLIB0046 // Nothing else stops a mutant's endless loop.
                ControlledExecution.Run(
                    () => method.Invoke(Activator.CreateInstance(method.DeclaringType), arguments), abort.Token);
#pragma warning restore SYSLIB0046
            }
            catch (Exception fault)
            {
                Tests.Remove((method, arguments));
                Tests.Insert(0, (method, arguments));
                Assert.Fail($"{method.Name}({string.Join(", ", arguments)}): {fault.GetBaseException().Message}");
            }
        }

        void AbortIfLate()
        {
            long late = Environment.CpuUsage.UserTime.Ticks - Volatile.Read(ref deadline);
            if (late > 5 * TimeSpan.TicksPerSecond)
            {
                // A few loops cannot be aborted. Stryker starts another process.
                Process.GetCurrentProcess().Kill();
            }
            else if (late > 0)
            {
                abort.Cancel();
            }
        }
    }

    private static IEnumerable<object[]> ArgumentsOf(MethodInfo method) =>
        method.GetCustomAttribute<MemberDataAttribute>() is { } source
            ? ((IEnumerable<ITheoryDataRow>)method.DeclaringType.GetProperty(source.Property).GetValue(null))
                .Select(row => row.GetData())
            : method.GetCustomAttributes<InlineDataAttribute>().Select(data => data.Arguments).DefaultIfEmpty([]);
}
