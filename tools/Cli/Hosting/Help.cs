using System.CommandLine.Help;
using System.Reflection;

namespace Certify.Cli;

internal static class Help
{
    /// <summary>The package version, without the commit that the build appends.</summary>
    public static string Version =>
        typeof(Help).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion.Split('+')[0];

    public static void Write(ParseResult parsed, Terminal terminal)
    {
        parsed.InvocationConfiguration.Output = terminal.Out;
        new HelpAction().Invoke(parsed);
        var command = parsed.CommandResult.Command;
        var examples = command is CertifyCommand one
            ? one.Examples
            : command.Subcommands.OfType<CertifyCommand>().Where(c => !c.Hidden).SelectMany(c => c.Examples.Take(1));
        terminal.Out.WriteLine("Examples:");
        foreach (var example in examples)
        {
            terminal.Out.WriteLine($"  {example}");
        }

        terminal.Out.WriteLine();
        terminal.Out.WriteLine("Exit codes:");
        terminal.Out.WriteLine("  0 certified, 1 refuted, 2 bad usage or input, 3 undecided, 70 internal error");
    }

    public static void WriteVersion(Terminal terminal, bool wantsJson)
    {
        if (wantsJson)
        {
            JsonOutput.Write(terminal.Out, json => json.WriteString("version", Version));
        }
        else
        {
            terminal.Out.WriteLine(Version);
        }
    }
}
