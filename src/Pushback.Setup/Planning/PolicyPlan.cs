using Pushback.Core.Adoption;
using Pushback.Core.Policy;
using Pushback.Core.Storage;
using Pushback.Core.Text;
using Pushback.Setup.Editing;

namespace Pushback.Setup.Planning;

/// <summary>Plans the policy file from what the repository has. One that is there is the team's, and is only advised on.</summary>
internal static class PolicyPlan
{
    private static readonly string[] DependabotFiles = [".github/dependabot.yml", ".github/dependabot.yaml"];
    private static readonly string[] RenovateNames = ["renovate", ".github/renovate", ".gitlab/renovate", ".renovaterc"];
    private static readonly string[] RenovateEndings = [".json", ".jsonc", ".json5"];

    /// <summary>The branches for which the check has to run.</summary>
    public static IReadOnlyList<string> Plan(EditPlan plan, RemoteSurvey survey)
    {
        var found = new FirstPolicy(survey.LongLived, Bots(plan, survey));
        var existing = plan.Text(TeamPolicy.FilePath);
        plan.SetText(TeamPolicy.FilePath, existing ?? found.Text);
        plan.SetText(TeamPolicy.Folder + "/config.schema.json", Embedded.Text("config.schema.json"));
        if (existing is null)
        {
            Explain(found, plan.Notes);
            return found.GatedBranches;
        }

        var policy = PolicyFile.Parse(existing, TeamPolicy.FilePath);
        if (policy.GatedBranches is null && found.GatedBranches.Count > 1)
        {
            plan.Notes.Add(
                $"If pull requests also go into {string.Join(", ", found.GatedBranches.Skip(1))}, list them and {survey.DefaultBranchName} "
                    + $"under gated_branches in {TeamPolicy.FilePath}. Work that has landed there is then not asked about again."
            );
        }

        if (found.ExemptAuthors.Count > 0 && !existing.Contains("\"exempt_authors\"", StringComparison.Ordinal))
        {
            plan.Notes.Add(
                $"To let pull requests of {string.Join(" and ", found.ExemptAuthors)} pass, add exempt_authors to {TeamPolicy.FilePath}."
            );
        }

        return [.. (policy.GatedBranches ?? []).Prepend(survey.DefaultBranchName).Distinct()];
    }

    private static void Explain(FirstPolicy policy, List<string> notes)
    {
        if (policy.GatedBranches.Count > 1)
        {
            notes.Add(
                $"gated_branches lists {string.Join(", ", policy.GatedBranches)}: what is on them counts as explained. "
                    + "Make the check required on each, and take out any that people push to directly."
            );
        }

        if (policy.ExemptAuthors.Count > 0)
        {
            notes.Add($"Pull requests of {string.Join(" and ", policy.ExemptAuthors)} need no conversation: see exempt_authors.");
        }
    }

    // Dependabot's security updates, and a Renovate that an organisation configures, leave branches but no file.
    private static List<string> Bots(EditPlan plan, RemoteSurvey survey)
    {
        var bots = new List<string>();
        if (DependabotFiles.Any(file => plan.State(file).Exists) || survey.HasBranchUnder("dependabot/"))
        {
            bots.Add(FirstPolicy.Dependabot);
        }

        var renovateFiles = RenovateNames.SelectMany(name => RenovateEndings.Select(ending => name + ending)).Append(".renovaterc");
        if (renovateFiles.Any(file => plan.State(file).Exists) || PackageConfiguresRenovate(plan) || survey.HasBranchUnder("renovate/"))
        {
            bots.Add(FirstPolicy.Renovate);
        }

        return bots;
    }

    private static bool PackageConfiguresRenovate(EditPlan plan)
    {
        try
        {
            return JsonEdit.Get(plan.Text("package.json") ?? "", "renovate") is not null;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }
}
