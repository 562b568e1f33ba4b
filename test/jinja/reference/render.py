"""Renders the jobs on standard input with Python's Jinja. It prints each text, or null for an error."""
import json, sys, warnings

import jinja2

warnings.simplefilter('ignore')

EXTENSIONS = ['jinja2.ext.do', 'jinja2.ext.loopcontrols', 'jinja2_ansible_filters.AnsibleCoreFiltersExtension']


def render(template, options):
    undefined = jinja2.StrictUndefined if 'undefined' in options else jinja2.Undefined
    environment = jinja2.Environment(
        **{**options, 'undefined': undefined},
        loader=jinja2.DictLoader(request['files']),
        extensions=EXTENSIONS,
        optimized=False)
    try:
        return environment.from_string(template).render(json.loads(request['context']))
    except Exception:
        return None


request = json.load(sys.stdin)
json.dump([render(job['template'], job['options']) for job in request['jobs']], sys.stdout)
