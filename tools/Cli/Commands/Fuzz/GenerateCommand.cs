using Certify.Fuzzer;

namespace Certify.Cli;

internal sealed class GenerateCommand : CertifyCommand
{
    private readonly Option<int?> delta;
    private readonly Option<int?> extraRows;
    private readonly Option<int?> variables;
    private readonly Option<long> seed;
    private readonly Option<string> output;
    private readonly Choice<GraphShape> shape;
    private readonly Choice<VariableDomain> domain;
    private readonly Choice<CostStyle> costs;
    private readonly Choice<Status> status;
    private readonly Option<int?> oddCycles;
    private readonly Option<int?> extraColumns;

    public GenerateCommand()
        : base(
            "generate",
            "Write a totally Δ-modular model",
            "certify generate --delta 6 --extra-rows 2 --variables 1000 --seed 1 --out model.mps",
            "certify generate --delta 4 --odd-cycles 2 --shape stable-set --status infeasible --out model.lp")
    {
        var defaults = new GeneratorOptions();
        delta = AddOption<int?>("--delta", "D", $"The largest subdeterminant (default: {defaults.Delta})");
        extraRows = AddOption<int?>("--extra-rows", "K", $"Rows beyond the graph (default: {defaults.ExtraRows})");
        variables = AddOption<int?>("--variables", "N", $"At least 3 (default: {defaults.Variables})");
        seed = AddOption<long>("--seed", "S", "Equal options and seeds give equal files (default: 0)");
        output = AddOption<string>("--out", "FILE", "The model: CPLEX LP if it ends in .lp, and otherwise MPS");
        output.Required = true;
        shape = new(this, "--shape", "The graph");
        domain = new(this, "--domain", "The bounds");
        costs = new(this, "--costs", "The objective");
        status = new(this, "--status", "The true status", Status.Optimal, Status.Infeasible, Status.Unbounded);
        oddCycles = AddOption<int?>("--odd-cycles", "P", "Disjoint odd cycles; 2^P must divide D (default: by seed)");
        extraColumns = AddOption<int?>("--extra-columns", "C", "At most K (default: by seed)");
    }

    public override int Run(Invocation invocation)
    {
        var path = invocation.OutputPath(output)!;
        var options = ReadOptions(invocation);
        LinearModel model;
        try
        {
            model = ModelGenerator.Generate(options);
        }
        catch (ArgumentException exception) when (exception.ParamName is null)
        {
            throw new UsageException($"No such model: {exception.Message}.");
        }

        invocation.Cancellation.ThrowIfCancellationRequested();
        model.Write(path);
        if (invocation.WantsJson)
        {
            invocation.WriteJson(json =>
            {
                json.WriteString("file", path);
                json.WriteString("status", options.Status.Word());
                json.WriteNumber("delta", options.Delta);
                json.WriteNumber("extraRows", options.ExtraRows);
                json.WriteNumber("variables", model.Variables.Count);
                json.WriteNumber("rows", model.Rows.Count);
                json.WriteNumber("seed", options.Seed);
            });
        }
        else
        {
            var size = $"{Words.Count(model.Variables.Count, "variable")}, {Words.Count(model.Rows.Count, "row")}";
            invocation.Terminal.Field("Model", $"{path}: {size}");
            invocation.Terminal.Field(
                "Class", $"Δ = {options.Delta}, k = {options.ExtraRows}, {options.Status.Word()} by construction");
        }

        return ExitCode.Certified;
    }

    private GeneratorOptions ReadOptions(Invocation invocation)
    {
        var defaults = new GeneratorOptions();
        return new()
        {
            Delta = invocation.Get(delta) ?? defaults.Delta,
            ExtraRows = invocation.Get(extraRows) ?? defaults.ExtraRows,
            Variables = invocation.Get(variables) ?? defaults.Variables,
            Seed = invocation.Get(seed),
            Shape = shape.Read(invocation) ?? defaults.Shape,
            Domain = domain.Read(invocation) ?? defaults.Domain,
            Costs = costs.Read(invocation) ?? defaults.Costs,
            Status = status.Read(invocation) ?? defaults.Status,
            OddCycles = invocation.Get(oddCycles),
            ExtraColumns = invocation.Get(extraColumns),
        };
    }
}
